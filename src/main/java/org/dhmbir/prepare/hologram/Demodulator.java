package org.dhmbir.prepare.hologram;

import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Sideband;
import org.dhmbir.optics.Sidebands;

/** Transforms cleaned frames and cuts fields out of them. */
public final class Demodulator {
  private Demodulator() {}

  /** Adds the power of a frame's spectrum to a plane that has zero frequency in its middle. */
  public static void addPower(Exposure frame, float[][] centred, Job job) {
    ComplexGrid spectrum = spectrum(frame, Quadratic.ZERO, job);
    float[] power = new float[frame.width()];
    float[] shifted = new float[frame.width()];
    for (int y = 0; y < centred.length; y++) {
      Rows.power(spectrum.re[y], spectrum.im[y], power);
      Rows.shifted(power, frame.width() - frame.width() / 2, shifted);
      Rows.addScaled(centred[(y + centred.length / 2) % centred.length], 1, shifted);
    }
  }

  /**
   * The field in a sideband, less a curvature. The curvature comes off the whole frame before the
   * window is cut: cut first, the window's edge through the halo would be sharpest out of focus,
   * and light from the frame's margins would be lost.
   *
   * @param curvature in samples of the field
   */
  public static ComplexGrid field(Exposure frame, Sideband sideband, Quadratic curvature, Job job) {
    Quadratic onFrame =
        curvature.stretched(
            (double) frame.width() / sideband.width(), (double) frame.height() / sideband.height());
    return Sidebands.crop(spectrum(frame, onFrame, job), sideband, job.workers());
  }

  private static ComplexGrid spectrum(Exposure frame, Quadratic curvature, Job job) {
    job.checkpoint(0);
    ComplexGrid grid =
        new ComplexGrid(Grids.copy(frame.fringes()), new float[frame.height()][frame.width()]);
    curvature.removeFrom(grid, job.workers());
    job.checkpoint(0.3);
    new Fft2(frame.width(), frame.height(), job.workers()).forward(grid);
    job.checkpoint(1);
    return grid;
  }
}
