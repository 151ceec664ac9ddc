package org.dhmbir.simulate;

import java.util.Collections;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Tilt;
import org.dhmbir.optics.Zernike;
import org.jspecify.annotations.Nullable;

/** One draw of an {@link Aberration}, on the camera's pixels and frame by frame. */
final class PhaseError {
  /** A screen this many frames wide leaves opposite edges of the pupil unrelated. */
  private static final double LEAST_PERIOD = 1.5;

  /** Bounds the memory of a long sequence, whose fine structure then comes round again. */
  private static final double MOST_PERIOD = 4;

  private final Aperture aperture;
  private final double pixelsPerFrame;
  private final float @Nullable [][] optics;
  private final @Nullable PhaseScreen screen;

  /**
   * Draws the error over an aperture that has {@code oversampling} pixels for each field sample.
   */
  PhaseError(Aperture aperture, Simulation simulation, int oversampling, Job job) {
    Aberration aberration = simulation.aberration();
    int width = aperture.width();
    int height = aperture.height();
    this.aperture = aperture;
    pixelsPerFrame = aberration.wind() * oversampling;
    screen =
        aberration.dOverR0AtPupil() == 0
            ? null
            : new PhaseScreen(
                period(Math.max(width, height), simulation, oversampling),
                height,
                aperture.diameter() / aberration.dOverR0AtPupil(),
                aberration.screen() == Aberration.Screen.KOLMOGOROV,
                new Noise(simulation.seed(), Noise.Source.TURBULENCE),
                job);
    boolean perfect = aberration.zernike().isEmpty() && aberration.steps() == 0;
    optics = perfect ? null : optics(aperture, simulation);
  }

  private static float[][] optics(Aperture aperture, Simulation simulation) {
    Aberration aberration = simulation.aberration();
    int width = aperture.width();
    int height = aperture.height();
    float[][] optics = new float[height][width];
    if (!aberration.zernike().isEmpty()) {
      int last = Collections.max(aberration.zernike().keySet());
      double[] coefficients = new double[last];
      aberration.zernike().forEach((index, radians) -> coefficients[index - 1] = radians);
      new Zernike(aperture, Zernike.radialOrder(last)).synthesise(coefficients, optics);
    }
    if (aberration.steps() > 0) {
      Noise noise = new Noise(simulation.seed(), Noise.Source.SEGMENTS);
      new Segments(width, height).addSteps(optics, aberration.steps(), noise);
    }
    return optics;
  }

  /** The side of the screen's FFT for a frame whose longer side is given, both in pixels. */
  static int period(int side, Simulation simulation, int oversampling) {
    if (simulation.aberration().screen() == Aberration.Screen.PERIODIC) {
      return side;
    }
    double wind = Math.abs(simulation.aberration().wind()) * oversampling;
    double wanted = Math.max(LEAST_PERIOD * side, side + wind * (simulation.frames() - 1));
    return Fft2.fastSize((int) Math.min(wanted, MOST_PERIOD * side));
  }

  /** A frame's phase without piston and tilt, and zero outside the aperture. */
  float[][] at(int frame) {
    float[][] phase =
        optics == null ? new float[aperture.height()][aperture.width()] : Grids.copy(optics);
    if (screen != null) {
      screen.addTo(phase, -Math.round(pixelsPerFrame * frame));
    }
    Tilt.remove(phase, aperture);
    return phase;
  }
}
