package org.dhmbir.estimate.paper;

import org.dhmbir.control.Workers;

/**
 * The QGGMRF prior at p = q = 2, where Eq. (14) is ρ = Δ² / 4σ². A pixel's cost is then
 *
 * <pre>log r + v / r + k (r − m)² / 2</pre>
 *
 * with m the mean of its neighbours, and is stationary where k r² (r − m) + r − v = 0. Newton's
 * method solves that cubic for a row at a time. The few pixels where it has not settled, or where
 * the cubic has a second minimum, are then solved singly.
 */
final class GaussianPrior implements ReflectancePrior {
  /** With fewer, the pixels left unsettled cost more than the step saved. */
  private static final int NEWTON_STEPS = 4;

  /** A relative Newton step this small leaves an error of about its square. */
  private static final float SETTLED = 1e-3f;

  private final Neighbourhood neighbourhood;
  private final Workers workers;
  private final float[][][] scratch;

  GaussianPrior(Neighbourhood neighbourhood, int width, Workers workers) {
    this.neighbourhood = neighbourhood;
    this.workers = workers;
    scratch = new float[workers.count()][5][Neighbourhood.count(width, 0)];
  }

  @Override
  public void sweep(float[][] reflectance, float[][] moment, double sigma, int looks) {
    float k = (float) (0.5 / (sigma * sigma * looks));
    Neighbourhood.sweep(
        reflectance,
        workers,
        (y, first, share) -> update(reflectance, moment[y], y, first, k, scratch[share]));
  }

  private void update(float[][] plane, float[] moment, int y, int first, float k, float[][] rows) {
    float[] m = rows[0];
    float[] v = rows[1];
    float[] r = rows[2];
    float[] step = rows[3];
    float[] slope = rows[4];
    int count = Neighbourhood.count(moment.length, first);
    neighbourhood.means(plane, y, first, m);
    for (int i = 0; i < count; i++) {
      v[i] = moment[first + 2 * i];
    }
    firstStep(m, v, k, r);
    for (int n = 0; n < NEWTON_STEPS; n++) {
      cubic(r, m, v, k, step);
      derivative(r, m, k, slope);
      Newton.step(r, step, slope);
    }
    doubt(r, m, v, k, slope);
    float[] row = plane[y];
    boolean border = y == 0 || y == plane.length - 1;
    for (int i = 0; i < count; i++) {
      int x = first + 2 * i;
      if (border || x == 0 || x == row.length - 1) {
        row[x] = (float) minimum(v[i], m[i], k * neighbourhood.weight(plane, x, y));
      } else if (!(Math.abs(step[i]) < SETTLED * r[i])) {
        row[x] = (float) minimum(v[i], m[i], k);
      } else {
        row[x] = slope[i] > 0 ? (float) bestRoot(r[i], v[i], m[i], k) : r[i];
      }
    }
  }

  /** Newton's step from m. */
  private static void firstStep(float[] m, float[] v, float k, float[] r) {
    for (int i = 0; i < r.length; i++) {
      float stiffness = k * m[i] * m[i];
      r[i] = (stiffness * m[i] + v[i]) / (stiffness + 1);
    }
  }

  private static void cubic(float[] r, float[] m, float[] v, float k, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (k * r[i] * (r[i] - m[i]) + 1) * r[i] - v[i];
    }
  }

  private static void derivative(float[] r, float[] m, float k, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = k * r[i] * (3 * r[i] - 2 * m[i]) + 1;
    }
  }

  /** Positive where the cubic has positive roots other than r. */
  private static void doubt(float[] r, float[] m, float[] v, float k, float[] out) {
    float quarter = k / 4;
    for (int i = 0; i < out.length; i++) {
      float sum = m[i] - r[i];
      out[i] = quarter * r[i] * sum * Math.abs(sum) - v[i];
    }
  }

  /** The r that minimises log r + v / r + k (r − m)² / 2. */
  static double minimum(double v, double m, double k) {
    // Newton's method is monotone from the end whose side of the inflection holds a root.
    double inflection = m / 3;
    boolean below = k * inflection * inflection * (inflection - m) + inflection > v;
    double r = below ? v : Math.max(m, (k * m * m * m + v) / (k * m * m + 1));
    for (int n = 0; n < Newton.MOST_STEPS; n++) {
      double step = ((k * r * (r - m) + 1) * r - v) / (k * r * (3 * r - 2 * m) + 1);
      if (!Double.isFinite(step)) {
        break;
      }
      r -= step;
      if (Math.abs(step) < 1e-5 * r) {
        break;
      }
    }
    return bestRoot(r, v, m, k);
  }

  /** Given one root of the cubic, finds the other two and returns the one of least cost. */
  private static double bestRoot(double root, double v, double m, double k) {
    double half = (m - root) / 2;
    double product = v / (k * root);
    if (!(half > 0 && half * half > product)) {
      return root;
    }
    double larger = half + Math.sqrt(half * half - product);
    double high = Math.max(root, larger);
    double low = Math.min(root, product / larger);
    double rise =
        Math.log(high / low) + v / high - v / low + k * (high - low) * ((high + low) / 2 - m);
    return rise < 0 ? high : low;
  }
}
