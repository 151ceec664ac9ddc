package org.dhmbir.estimate.specimen;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Tilt;

/**
 * Finds the tilt and curvature that a specimen's background has in a wrapped field.
 *
 * <p>The product u(p + L) · conj u(p) has a phase that is linear in p for any quadratic, and that a
 * specimen disturbs only where it has slopes or edges. Robust fits at growing lags L each start
 * from the one before, which keeps them clear of 2π ambiguities; a last one fits the phase itself.
 * Nothing is unwrapped, so no unwrapping error can bend the fit.
 */
public final class ReferenceWave {
  /** Cells along a side at lag 1, whose sums average the noise away. */
  private static final int COARSE = 24;

  /** Cells along a side at the longer lags: 4,096 give six numbers well enough. */
  private static final int FINE = 64;

  private static final int[] LAGS = {1, 3, 9};

  /** The mode of the phase is sought among this many angles. */
  private static final int ANGLES = 64;

  private final int width;
  private final int height;
  private final boolean curved;

  private ReferenceWave(ComplexGrid field, boolean curved) {
    width = field.width();
    height = field.height();
    this.curved = curved;
  }

  /** The background's phase, in the field's samples. The field must be finite. */
  public static Quadratic find(ComplexGrid field) {
    Quadratic rough = new ReferenceWave(field, true).fromNeighbours(field);
    ComplexGrid rest = field.copy();
    Fields.remove(rough, rest);
    return Fields.sum(rough, remainder(rest, true));
  }

  /** The phase that is left in the background of a nearly flat field; a plane unless curved. */
  public static Quadratic remainder(ComplexGrid field, boolean curved) {
    return new ReferenceWave(field, curved).refined(field);
  }

  private Quadratic fromNeighbours(ComplexGrid field) {
    int columns = Math.min(COARSE, width / 4);
    int rows = Math.min(COARSE, height / 4);
    ComplexGrid across = Fields.cells(products(field, 1, 0), columns, rows);
    ComplexGrid down = Fields.cells(products(field, 0, 1), columns, rows);
    // A slope changes from cell to cell by the curvature, which gives a start without any wrap.
    double[] start = {
      0,
      0,
      0,
      turn(products(across, 1, 0)) * columns * width / 2,
      (turn(products(across, 0, 1)) * rows * width + turn(products(down, 1, 0)) * columns * height)
          / 2,
      turn(products(down, 0, 1)) * rows * height / 2
    };
    double[] x = centres(width - 1, columns, 0.5, width);
    double[] y = centres(height - 1, rows, 0.5, height);
    start[1] = width * meanSlope(across, x, y, 2 * start[3] / width, start[4] / width);
    start[2] = height * meanSlope(down, x, y, start[4] / height, 2 * start[5] / height);
    WrappedFit fit = new WrappedFit(6, 2 * columns * rows);
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < columns; i++) {
        addStep(fit, across.re[j][i], across.im[j][i], x[i], y[j], 1.0 / width, 0);
        addStep(fit, down.re[j][i], down.im[j][i], x[i], y[j], 0, 1.0 / height);
      }
    }
    return quadratic(fit.solve(start));
  }

  private Quadratic refined(ComplexGrid field) {
    int columns = Math.min(FINE, width);
    int rows = Math.min(FINE, height);
    ComplexGrid cells = Fields.cells(field, columns, rows);
    double[] x = centres(width, columns, 0, width);
    double[] y = centres(height, rows, 0, height);
    double[] coefficients = new double[6];
    for (int lag : LAGS) {
      WrappedFit fit = new WrappedFit(6, 2 * columns * rows);
      addSteps(fit, products(cells, lag, 0), x, y, lag, 0);
      addSteps(fit, products(cells, 0, lag), x, y, 0, lag);
      coefficients = fit.solve(coefficients);
    }
    WrappedFit fit = new WrappedFit(6, columns * rows);
    Quadratic found = quadratic(coefficients);
    float[] histogram = new float[ANGLES];
    float bent = curved ? 1 : 0;
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < columns; i++) {
        float u = (float) x[i];
        float v = (float) y[j];
        double angle = Fields.angle(cells.re[j][i], cells.im[j][i]);
        float weight = amplitude(cells.re[j][i], cells.im[j][i]);
        fit.add(angle, weight, 1, u, v, bent * u * u, bent * u * v, bent * v * v);
        double rest = angle - found.at((u + 0.5) * width, (v + 0.5) * height);
        histogram[Math.floorMod(Math.round(rest * ANGLES / (2 * Math.PI)), ANGLES)] += weight;
      }
    }
    coefficients[0] = mode(histogram);
    return quadratic(fit.solve(coefficients));
  }

  private static double mode(float[] histogram) {
    float[] smooth = GaussianBlur.of(new float[][] {histogram}, 2, Workers.SERIAL)[0];
    int best = 0;
    for (int i = 1; i < ANGLES; i++) {
      best = smooth[i] > smooth[best] ? i : best;
    }
    return 2 * Math.PI * best / ANGLES;
  }

  /** Every other product, as on a chessboard: neighbours tell much the same. */
  private void addSteps(WrappedFit fit, ComplexGrid steps, double[] x, double[] y, int dx, int dy) {
    for (int j = 0; j < steps.height(); j++) {
      for (int i = j % 2; i < steps.width(); i += 2) {
        double u = (x[i] + x[i + dx]) / 2;
        double v = (y[j] + y[j + dy]) / 2;
        addStep(fit, steps.re[j][i], steps.im[j][i], u, v, x[i + dx] - x[i], y[j + dy] - y[j]);
      }
    }
  }

  /** The product of two places that lie (du, dv) apart around (u, v). */
  private void addStep(
      WrappedFit fit, float re, float im, double u, double v, double du, double dv) {
    double bent = curved ? 1 : 0;
    fit.add(
        Fields.angle(re, im),
        Math.sqrt(amplitude(re, im)),
        0,
        (float) du,
        (float) dv,
        (float) (bent * 2 * u * du),
        (float) (bent * (u * dv + v * du)),
        (float) (bent * 2 * v * dv));
  }

  /** From the terms 1, u, v, u², u v, v², for u and v from −½ to ½ across the field. */
  private Quadratic quadratic(double[] c) {
    Tilt plane =
        new Tilt(
            c[0] - (c[1] + c[2]) / 2 + (c[3] + c[4] + c[5]) / 4,
            c[1] - c[3] - c[4] / 2,
            c[2] - c[5] - c[4] / 2);
    return new Quadratic(c[3], c[4], c[5], plane).stretched(width, height);
  }

  /** The middles of the cells that share some samples, from −½ to ½ over a length. */
  private static double[] centres(int samples, int cells, double offset, int length) {
    double[] centres = new double[cells];
    for (int i = 0; i < cells; i++) {
      long first = (long) i * samples / cells;
      long last = (i + 1L) * samples / cells - 1;
      centres[i] = (offset + (double) (first + last) / 2) / length - 0.5;
    }
    return centres;
  }

  /** u(p + d) · conj u(p), wherever both lie in the field. */
  private static ComplexGrid products(ComplexGrid field, int dx, int dy) {
    ComplexGrid products = new ComplexGrid(field.width() - dx, field.height() - dy);
    for (int y = 0; y < products.height(); y++) {
      System.arraycopy(field.re[y + dy], dx, products.re[y], 0, products.width());
      System.arraycopy(field.im[y + dy], dx, products.im[y], 0, products.width());
      Phasors.multiply(products.im[y], products.re[y], field.re[y], field.im[y]);
    }
    return products;
  }

  /** The angle of the sum of fourth-order products, each weighed as an amplitude. */
  private static double turn(ComplexGrid products) {
    double re = 0;
    double im = 0;
    for (int y = 0; y < products.height(); y++) {
      for (int x = 0; x < products.width(); x++) {
        double size = Math.hypot(products.re[y][x], products.im[y][x]);
        double weight = size > 0 ? Math.pow(size, -0.75) : 0;
        re += weight * products.re[y][x];
        im += weight * products.im[y][x];
      }
    }
    return Math.atan2(im, re);
  }

  /** The angle of the sum of products once the plane a · x + b · y is off them. */
  private static double meanSlope(ComplexGrid steps, double[] x, double[] y, double a, double b) {
    double re = 0;
    double im = 0;
    for (int j = 0; j < y.length; j++) {
      for (int i = 0; i < x.length; i++) {
        double angle = Fields.angle(steps.re[j][i], steps.im[j][i]) - a * x[i] - b * y[j];
        double weight = Math.sqrt(amplitude(steps.re[j][i], steps.im[j][i]));
        re += weight * Math.cos(angle);
        im += weight * Math.sin(angle);
      }
    }
    return Math.atan2(im, re);
  }

  private static float amplitude(float re, float im) {
    return (float) Math.sqrt((double) re * re + (double) im * im);
  }
}
