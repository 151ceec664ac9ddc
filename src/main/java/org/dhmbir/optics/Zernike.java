package org.dhmbir.optics;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Zernike modes in Noll's order over an aperture. Element {@code j − 1} of a coefficient array
 * belongs to Noll's mode j: piston, tilt x, tilt y, defocus, and so on. A mode has an RMS of 1 on
 * the unit circle, which is the smallest that is centred on the aperture's bounds and holds it. The
 * angle runs from +x (right) to +y (down).
 *
 * <p>Modes are kept as polynomials in x and y and never as planes, so the cost of a sum over all of
 * them grows with the order, not with their number.
 */
public final class Zernike {
  /** Beyond this order the polynomials' terms cancel more digits than a double can spare. */
  public static final int HIGHEST_ORDER = 20;

  /** Keeps a fit defined on an aperture too thin to tell the modes apart. */
  private static final double RIDGE = 1e-9;

  private static final String[] NAMES = {
    "piston", "tilt", "astigmatism", "trefoil", "quadrafoil", "pentafoil"
  };

  private final Aperture aperture;
  private final int order;
  private final double[] xs;
  private final double[] ys;

  /** [mode][b][a] is the factor of xᵃ yᵇ. */
  private final double[][][] polynomials;

  /** Prepares every mode up to a radial order. */
  public Zernike(Aperture aperture, int order) {
    if (order < 0 || order > HIGHEST_ORDER) {
      throw new IllegalArgumentException("no Zernike modes of order " + order);
    }
    this.aperture = aperture;
    this.order = order;
    Aperture.Bounds bounds = aperture.bounds();
    double cx = bounds.left() + (bounds.width() - 1) / 2.0;
    double cy = bounds.top() + (bounds.height() - 1) / 2.0;
    double radius = radius(aperture, cx, cy);
    xs = new double[aperture.width()];
    ys = new double[aperture.height()];
    Arrays.setAll(xs, x -> (x - cx) / radius);
    Arrays.setAll(ys, y -> (y - cy) / radius);
    polynomials = new double[count(order)][][];
    Arrays.setAll(polynomials, i -> polynomial(i + 1));
  }

  /** The number of modes up to a radial order, piston included. */
  public static int count(int order) {
    return (order + 1) * (order + 2) / 2;
  }

  /** The radial order n of Noll's mode j. */
  public static int radialOrder(int j) {
    int n = 0;
    while (count(n) < j) {
      n++;
    }
    return n;
  }

  /** The azimuthal order m of Noll's mode j: positive for cos mθ, negative for sin |m|θ. */
  public static int azimuthalOrder(int j) {
    int n = radialOrder(j);
    int place = j - count(n - 1);
    int m = n % 2 == 0 ? 2 * (place / 2) : 2 * ((place - 1) / 2) + 1;
    return j % 2 == 0 ? m : -m;
  }

  /** The usual name of Noll's mode j, such as "coma x" or "astigmatism 2 oblique". */
  public static String name(int j) {
    int m = azimuthalOrder(j);
    int size = Math.abs(m);
    int rank = (radialOrder(j) - size) / 2 + 1;
    String family = size < NAMES.length ? NAMES[size] : size + "-foil";
    if (size == 0 && rank > 1) {
      family = rank == 2 ? "defocus" : "spherical";
      rank = Math.max(1, rank - 2);
    } else if (size == 1 && rank > 1) {
      family = "coma";
      rank--;
    }
    String axis = size == 1 ? (m > 0 ? " x" : " y") : (m < 0 ? " oblique" : "");
    return family + (rank > 1 ? " " + rank : "") + axis;
  }

  /** The least-squares coefficients of a phase, in its units; the outside is not read. */
  public double[] fit(float[][] phase) {
    double[][] moments = moments(aperture.mask(), 2 * order);
    double[][] gram = new double[polynomials.length][polynomials.length];
    for (int i = 0; i < gram.length; i++) {
      double[][] weighted = new double[order + 1][order + 1];
      for (int b = 0; b <= order; b++) {
        for (int a = 0; a + b <= order; a++) {
          weighted[b][a] = dot(polynomials[i], moments, a, b);
        }
      }
      for (int k = 0; k < gram.length; k++) {
        gram[i][k] = dot(polynomials[k], weighted, 0, 0);
      }
      gram[i][i] += RIDGE * (double) aperture.area();
    }
    return new LUDecomposition(new Array2DRowRealMatrix(gram, false), 0)
        .getSolver()
        .solve(new ArrayRealVector(project(phase), false))
        .toArray();
  }

  /** The sum over the aperture of a plane times each mode: the adjoint of {@link #synthesise}. */
  public double[] project(float[][] plane) {
    double[][] moments = moments(plane, order);
    double[] sums = new double[polynomials.length];
    Arrays.setAll(sums, i -> dot(polynomials[i], moments, 0, 0));
    return sums;
  }

  /** Fills a plane with a sum of the first modes inside the aperture, and with zero outside. */
  public void synthesise(double[] coefficients, float[][] plane) {
    double[][] sum = new double[order + 1][order + 1];
    for (int i = 0; i < coefficients.length; i++) {
      for (int b = 0; b < polynomials[i].length; b++) {
        addScaled(polynomials[i][b], coefficients[i], sum[b]);
      }
    }
    double[] row = new double[xs.length];
    for (int y = 0; y < ys.length; y++) {
      Arrays.fill(row, 0);
      for (int a = order; a >= 0; a--) {
        double factor = 0;
        for (int b = order - a; b >= 0; b--) {
          factor = factor * ys[y] + sum[b][a];
        }
        hornerStep(row, xs, factor);
      }
      for (int x = 0; x < row.length; x++) {
        plane[y][x] = aperture.contains(x, y) ? (float) row[x] : 0;
      }
    }
  }

  /** [b][a] is the sum over the aperture of plane · xᵃ yᵇ. */
  private double[][] moments(float[][] plane, int degree) {
    double[][] columns = new double[degree + 1][xs.length];
    double[] row = new double[xs.length];
    for (int y = 0; y < ys.length; y++) {
      for (int x = 0; x < row.length; x++) {
        row[x] = aperture.contains(x, y) ? plane[y][x] : 0;
      }
      double power = 1;
      for (double[] column : columns) {
        addScaled(row, power, column);
        power *= ys[y];
      }
    }
    double[][] moments = new double[degree + 1][degree + 1];
    for (int b = 0; b <= degree; b++) {
      for (int x = 0; x < xs.length; x++) {
        double term = columns[b][x];
        for (int a = 0; a + b <= degree; a++) {
          moments[b][a] += term;
          term *= xs[x];
        }
      }
    }
    return moments;
  }

  /** The sum of polynomial · xᵈˣ yᵈʸ against the plane whose moments are given. */
  private static double dot(double[][] polynomial, double[][] moments, int dx, int dy) {
    double sum = 0;
    for (int b = 0; b < polynomial.length; b++) {
      for (int a = 0; a + b < polynomial.length; a++) {
        sum += polynomial[b][a] * moments[b + dy][a + dx];
      }
    }
    return sum;
  }

  private static void addScaled(double[] source, double factor, double[] target) {
    for (int i = 0; i < source.length; i++) {
      target[i] += factor * source[i];
    }
  }

  private static void hornerStep(double[] value, double[] x, double factor) {
    for (int i = 0; i < value.length; i++) {
      value[i] = value[i] * x[i] + factor;
    }
  }

  private static double radius(Aperture aperture, double cx, double cy) {
    double half = Math.max(aperture.bounds().width(), aperture.bounds().height()) / 2.0;
    double farthest = Math.max(half * half, 1);
    for (int y = 0; y < aperture.height(); y++) {
      for (int x = 0; x < aperture.width(); x++) {
        double distance = (x - cx) * (x - cx) + (y - cy) * (y - cy);
        if (distance > farthest && aperture.contains(x, y)) {
          farthest = distance;
        }
      }
    }
    return Math.sqrt(farthest);
  }

  /** Expands Σ_s c_s (x² + y²)^k · Re or Im (x + jy)^|m|, where k = (n − |m|) / 2 − s. */
  private static double[][] polynomial(int j) {
    int n = radialOrder(j);
    int m = Math.abs(azimuthalOrder(j));
    int firstPower = azimuthalOrder(j) < 0 ? 1 : 0;
    double norm = Math.sqrt(m == 0 ? n + 1 : 2 * (n + 1));
    double[][] terms = new double[n + 1][n + 1];
    for (int s = 0; 2 * s <= n - m; s++) {
      int k = (n - m) / 2 - s;
      double radial = norm * (s % 2 == 0 ? 1 : -1) * binomial(n - s, s) * binomial(n - 2 * s, k);
      for (int i = 0; i <= k; i++) {
        for (int p = firstPower; p <= m; p += 2) {
          double angular = (p % 4 < 2 ? 1 : -1) * binomial(m, p);
          terms[2 * i + p][2 * (k - i) + m - p] += radial * binomial(k, i) * angular;
        }
      }
    }
    return terms;
  }

  private static double binomial(int n, int k) {
    double value = 1;
    for (int i = 1; i <= k; i++) {
      value = value * (n - k + i) / i;
    }
    return value;
  }
}
