package org.dhmbir.estimate.path;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Screens;

/** How much of a path one screen in the pupil corrects. */
final class OneScreen {
  /** Points along each side of the lit scene. */
  private static final int POINTS = 4;

  /**
   * At two samples a resolution element, a peak is on average this much higher than the best one.
   */
  private static final double BETWEEN_SAMPLES = 1.1;

  private OneScreen() {}

  /** The mean Strehl ratio over the lit scene, if the path is the truth. */
  static double strehl(View view, Screens path, float[][] phase, Workers workers) {
    float[][] mask = view.crop(view.aperture().mask());
    float[][] one = view.crop(phase);
    int width = view.x().period();
    int height = view.y().period();
    Fft2 fft = new Fft2(width, height, workers);
    ComplexGrid image = new ComplexGrid(/* width= */ height, /* height= */ width);
    float[] cos = new float[mask[0].length];
    float[] sin = new float[mask[0].length];
    double sum = 0;
    for (int point = 0; point < POINTS * POINTS; point++) {
      double x = place(view.x(), point % POINTS) * view.aperture().width();
      double y = place(view.y(), point / POINTS) * view.aperture().height();
      float[][] error = view.crop(path.phaseFrom(x, y, view.aperture()));
      ComplexGrid wave = new ComplexGrid(width, height);
      for (int row = 0; row < error.length; row++) {
        Rows.addScaled(error[row], -1, one[row]);
        Phasors.of(error[row], cos, sin);
        Rows.multiply(cos, mask[row]);
        Rows.multiply(sin, mask[row]);
        System.arraycopy(cos, 0, wave.re[row], 0, cos.length);
        System.arraycopy(sin, 0, wave.im[row], 0, sin.length);
      }
      fft.inverseToTransposed(wave, image);
      float peak = 0;
      for (float[] row : image.power()) {
        for (float power : row) {
          peak = Math.max(peak, power);
        }
      }
      sum += (double) peak * width * height / view.area() / view.area();
    }
    return Math.min(1, BETWEEN_SAMPLES * sum / POINTS / POINTS);
  }

  /** Evenly spaced directions that have the lit scene's mean and deviation. */
  private static double place(Axis axis, int index) {
    double unit = Math.sqrt((POINTS * POINTS - 1) / 12.0);
    return axis.centre() + axis.deviation() * (index - (POINTS - 1) / 2.0) / unit;
  }
}
