package org.dhmbir.diagnose;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Sampling;
import org.dhmbir.optics.Zernike;

/** The whole phase error on a small grid of square samples, on which the report measures it. */
public final class Wavefront {
  /** The grid's longest side, which keeps the report's cost the same for any field. */
  private static final int LONGEST = 256;

  /** 36 modes. */
  private static final int ZERNIKE_ORDER = 7;

  /** Roughness is read over D / 16: shorter steps are smoothed in dim data, longer ones are few. */
  private static final double LAGS_ACROSS = 16;

  /** A Kolmogorov phase's second difference over d has the variance 5.68 (d / r0)^(5/3). */
  private static final double SECOND_DIFFERENCE = 6.88 * (4 - Math.pow(2, 5.0 / 3));

  /** Noll's variance of defocus in turbulence, over (D / r0)^(5/3). */
  private static final double TURBULENT_DEFOCUS = 0.0232;

  /** A defocus is the set-up's own if it is this many times what turbulence gives. */
  private static final double CLEAR_DEFOCUS = 4;

  /** Less defocus than this, in radians RMS, hardly blurs, and so gives no distance. */
  private static final double LEAST_DEFOCUS = 0.5;

  private final float[][] phase;
  private final Aperture aperture;
  private final double pitch;
  private final double dOverR0;

  /** Measures the sum of a curvature and a residual phase. */
  public Wavefront(Sampling sampling, Aperture full, Quadratic curvature, float[][] residual) {
    Aperture.Bounds bounds = full.bounds();
    double spanX = bounds.width() * sampling.pitchX();
    double spanY = bounds.height() * sampling.pitchY();
    pitch =
        Math.max(Math.min(sampling.pitchX(), sampling.pitchY()), Math.max(spanX, spanY) / LONGEST);
    double[] xs = places(bounds.left(), bounds.width(), pitch / sampling.pitchX());
    double[] ys = places(bounds.top(), bounds.height(), pitch / sampling.pitchY());
    int[] columns = Arrays.stream(xs).mapToInt(x -> (int) Math.round(x)).toArray();
    int[] rows = Arrays.stream(ys).mapToInt(y -> (int) Math.round(y)).toArray();
    aperture = new Aperture(xs.length, ys.length, (x, y) -> full.contains(columns[x], rows[y]));
    phase = new float[ys.length][xs.length];
    for (int y = 0; y < ys.length; y++) {
      for (int x = 0; x < xs.length; x++) {
        phase[y][x] = residual[rows[y]][columns[x]] + (float) curvature.at(xs[x], ys[y]);
      }
    }
    dOverR0 = turbulence();
  }

  /** Places a step apart, centred on {@code length} samples from {@code start} on. */
  private static double[] places(int start, int length, double step) {
    double[] places = new double[Math.max(1, (int) (length / step + 1e-6))];
    Arrays.setAll(places, i -> start + (length - 1) / 2.0 + (i - (places.length - 1) / 2.0) * step);
    return places;
  }

  public Findings.Aberration aberration() {
    double sum = 0;
    for (int y = 0; y < phase.length; y++) {
      for (int x = 0; x < phase[y].length; x++) {
        sum += aperture.contains(x, y) ? phase[y][x] * phase[y][x] : 0;
      }
    }
    if (aperture.area() == 0) {
      return new Findings.Aberration(0, 0, List.of());
    }
    double[] modes =
        new Zernike(aperture, Math.min(ZERNIKE_ORDER, Math.max(2, aperture.diameter() / 3)))
            .fit(phase);
    return new Findings.Aberration(
        dOverR0, Math.sqrt(sum / (double) aperture.area()), Arrays.stream(modes).boxed().toList());
  }

  /** The c of c · (X² + Y²), X and Y in the sampling's unit, if turbulence does not explain it. */
  public OptionalDouble defocus() {
    Quadratic fit = Quadratic.fit(phase, aperture);
    double c = (fit.xx() + fit.yy()) / 2;
    double rms = Math.abs(c) * Math.pow(aperture.diameter() / 2.0, 2) / Math.sqrt(12);
    double turbulent = Math.sqrt(TURBULENT_DEFOCUS * Math.pow(dOverR0, 5.0 / 3));
    return rms > Math.max(LEAST_DEFOCUS, CLEAR_DEFOCUS * turbulent)
        ? OptionalDouble.of(c / (pitch * pitch))
        : OptionalDouble.empty();
  }

  /** D / r0 from second differences, which tilt leaves alone and any quadratic only shifts. */
  private double turbulence() {
    int lag = (int) Math.max(1, Math.round(aperture.diameter() / LAGS_ACROSS));
    double deviation =
        (SecondDifferences.deviation(phase, aperture, lag, 0)
                + SecondDifferences.deviation(phase, aperture, 0, lag))
            / 2;
    return Math.pow(deviation * deviation / SECOND_DIFFERENCE, 3.0 / 5) * aperture.diameter() / lag;
  }
}
