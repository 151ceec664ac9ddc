package org.dhmbir.estimate.specimen;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Aperture;

/**
 * Fits the phase of a specimen's background in a wrapped field that is nearly flat.
 *
 * <p>A specimen disturbs the product u(p + L) · conj u(p) only where it has slopes or edges,
 * however much of the view it fills. Robust fits to those products at growing lags L each start
 * from the one before, which keeps them clear of 2π ambiguities; a last one fits the phase itself.
 * Nothing is unwrapped, so no error of unwrapping can bend the fit.
 */
public final class BackgroundFit {
  /** Cells along a side: 2,304 give fifteen numbers well enough. */
  private static final int CELLS = 48;

  private static final int[] LAGS = {1, 3, 9};

  /** The degree that holds coma and spherical aberration. */
  private static final int ABERRATED = 4;

  /** The width of the view's rim, as a share of each side. */
  private static final double RIM = 0.1;

  /** A fit replaces the plain one if it leaves this share of the residuals, or less. */
  private static final double CLEARLY_BETTER = 0.7;

  /** A background whose median residual is below this, in radians, needs no more terms. */
  private static final double FLAT = 0.05;

  private final ComplexGrid cells;
  private final double[] u;
  private final double[] v;

  /** Prepares for a finite field. */
  public BackgroundFit(ComplexGrid field) {
    cells = Fields.cells(field, Math.min(CELLS, field.width()), Math.min(CELLS, field.height()));
    u = centres(field.width(), cells.width());
    v = centres(field.height(), cells.height());
  }

  /** The middles of the cells that share some samples, from −½ to ½. */
  static double[] centres(int samples, int cells) {
    double[] centres = new double[cells];
    for (int i = 0; i < cells; i++) {
      long first = (long) i * samples / cells;
      long last = (i + 1L) * samples / cells - 1;
      centres[i] = (double) (first + last) / 2 / samples - 0.5;
    }
    return centres;
  }

  /** The background as a polynomial of a degree. */
  public Polynomial fit(int degree) {
    return Polynomial.of(coefficients(degree));
  }

  /**
   * A quadratic, unless the background is clearly aberrated. Then more terms fit even the best
   * quarter of the view better, which they cannot do by following a specimen on a flat background.
   */
  public Polynomial best() {
    double[] plain = coefficients(2);
    WrappedFit values = values(ABERRATED);
    double[] padded = Arrays.copyOf(plain, Polynomial.terms(ABERRATED));
    if (values.spread(padded, 0.5) < FLAT) {
      return Polynomial.of(plain);
    }
    double[] more = coefficients(ABERRATED);
    boolean better =
        DoubleStream.of(0.125, 0.25, 0.5, 0.75)
            .allMatch(q -> values.spread(more, q) <= CLEARLY_BETTER * values.spread(padded, q));
    return Polynomial.of(better ? more : plain);
  }

  /** A specimen that fills most of the view leaves the background only along its rim. */
  private double[] coefficients(int degree) {
    WrappedFit values = values(degree);
    double[] everywhere = coefficients(degree, values, (i, j) -> true);
    if (degree == ABERRATED || values.spread(everywhere, 0.5) < FLAT) {
      return everywhere;
    }
    double[] rim =
        coefficients(
            degree, values, (i, j) -> Math.max(Math.abs(u[i]), Math.abs(v[j])) > 0.5 - RIM);
    return values.spread(rim, 0.25) <= CLEARLY_BETTER * values.spread(everywhere, 0.25)
        ? rim
        : everywhere;
  }

  private double[] coefficients(int degree, WrappedFit values, Aperture.Shape used) {
    double[] coefficients = new double[Polynomial.terms(degree)];
    for (int lag : LAGS) {
      WrappedFit steps = new WrappedFit(degree, 2 * u.length * v.length);
      addSteps(steps, lag, 0, used);
      addSteps(steps, 0, lag, used);
      coefficients = steps.solve(coefficients);
    }
    coefficients[0] = values.mode(coefficients);
    return values.solve(coefficients);
  }

  /** Every other product, as on a chessboard: neighbours tell much the same. */
  private void addSteps(WrappedFit fit, int dx, int dy, Aperture.Shape used) {
    ComplexGrid steps = ReferenceWave.products(cells, dx, dy);
    for (int j = 0; j < steps.height(); j++) {
      for (int i = j % 2; i < steps.width(); i += 2) {
        if (used.contains(i, j) && used.contains(i + dx, j + dy)) {
          fit.addStep(steps.re[j][i], steps.im[j][i], u[i], v[j], u[i + dx], v[j + dy]);
        }
      }
    }
  }

  private WrappedFit values(int degree) {
    WrappedFit fit = new WrappedFit(degree, u.length * v.length);
    for (int j = 0; j < v.length; j++) {
      for (int i = 0; i < u.length; i++) {
        fit.addValue(cells.re[j][i], cells.im[j][i], u[i], v[j]);
      }
    }
    return fit;
  }
}
