package org.dhmbir.estimate.paper;

/**
 * Finds the global minimum of one pixel's cost, log r + v / r + P(r), where the prior's part P is
 * convex. An instance serves one thread.
 *
 * <p>Below 2v the whole cost is convex, so it has at most one minimum there. Above 2v the slope of
 * log r + v / r falls while that of P rises, so their values at the ends of an interval bound the
 * total slope inside it. Intervals where that bound excludes zero are dropped, and the rest halved.
 */
final class QggmrfSearch {
  /** Two minima within this ratio of each other differ in cost by less than 10⁻³. */
  private static final float NARROW = 1.1f;

  /** The relative width at which bisection ends: a few steps of a float. */
  private static final float PRECISION = 1e-6f;

  /** A relative Newton step this small leaves an error far below the paper's ε_T. */
  private static final float SETTLED = 3e-4f;

  private final QggmrfPotential potential;
  private final Neighbourhood neighbourhood;
  private final float[] values = new float[8];
  private final float[] weights = new float[8];
  private int count;
  private float inverseSigma;
  private float strength;
  private float moment;
  private float guess;
  private float best;

  /** P″ where {@link #priorSlope} was last asked. */
  private float priorCurvature;

  QggmrfSearch(QggmrfPotential potential, Neighbourhood neighbourhood) {
    this.potential = potential;
    this.neighbourhood = neighbourhood;
  }

  /** Sets σ_r, and the number of looks by which the data outweighs the prior. */
  void scale(double sigma, int looks) {
    inverseSigma = (float) (1 / sigma);
    strength = 1f / looks;
  }

  /** The best value for a pixel whose second moment is v, given its neighbours. */
  float minimum(float[][] plane, int x, int y, float v) {
    count = neighbourhood.list(plane, x, y, values, weights);
    moment = v;
    guess = plane[y][x];
    float low = v;
    float high = v;
    for (int j = 0; j < count; j++) {
      low = Math.min(low, values[j]);
      high = Math.max(high, values[j]);
    }
    float knee = 2 * v;
    if (high <= knee) {
      return root(low, high);
    }
    float atKnee = priorSlope(knee);
    best = dataSlope(knee) + atKnee >= 0 ? root(low, knee) : Float.NaN;
    explore(knee, atKnee, high, priorSlope(high));
    return Float.isNaN(best) ? root(knee, high) : best;
  }

  /** Offers every minimum between two points above 2v, at which P′ is given. */
  private void explore(float low, float priorAtLow, float high, float priorAtHigh) {
    float dataAtLow = dataSlope(low);
    float dataAtHigh = dataSlope(high);
    if (dataAtHigh + priorAtLow > 0 || dataAtLow + priorAtHigh < 0) {
      return;
    }
    if (high > NARROW * low) {
      float middle = (float) Math.sqrt((double) low * high);
      float priorAtMiddle = priorSlope(middle);
      explore(low, priorAtLow, middle, priorAtMiddle);
      explore(middle, priorAtMiddle, high, priorAtHigh);
    } else if (dataAtLow + priorAtLow < 0 && dataAtHigh + priorAtHigh >= 0) {
      float found = root(low, high);
      if (Float.isNaN(best) || cost(found) < cost(best)) {
        best = found;
      }
    }
  }

  /** Where the slope rises through zero: Newton's method, bisecting when a step strays. */
  private float root(float from, float to) {
    float low = from;
    float high = to;
    float r = Math.max(low, Math.min(high, guess));
    float lastStep = Float.MAX_VALUE;
    for (int n = 0; n < Newton.MOST_STEPS; n++) {
      float slope = dataSlope(r) + priorSlope(r);
      float step = slope / ((2 * moment / r - 1) / (r * r) + priorCurvature);
      if (slope < 0) {
        low = r;
      } else {
        high = r;
      }
      float next = r - step;
      boolean tiny = Math.abs(step) <= SETTLED * r;
      if (tiny && smooth(r, Math.abs(step))) {
        return next;
      }
      if (tiny || !(next >= low && next <= high && Math.abs(step) < 0.75f * lastStep)) {
        next = (float) Math.sqrt((double) low * high);
      }
      lastStep = Math.abs(next - r);
      r = next;
      if (high - low <= PRECISION * r) {
        break;
      }
    }
    return r;
  }

  /** Near a kink of ρ the curvature is huge, and a step is tiny however far the minimum is. */
  private boolean smooth(float r, float step) {
    float needed = 10 * step - potential.roundness() / inverseSigma;
    for (int j = 0; needed >= 0 && j < count; j++) {
      if (Math.abs(r - values[j]) <= needed + PRECISION * r) {
        return false;
      }
    }
    return true;
  }

  private float dataSlope(float r) {
    return (r - moment) / (r * r);
  }

  private float priorSlope(float r) {
    float slope = 0;
    float curvature = 0;
    for (int j = 0; j < count; j++) {
      float difference = r - values[j];
      float t = Math.abs(difference) * inverseSigma;
      slope += weights[j] * Math.copySign(potential.slope(t), difference);
      curvature += weights[j] * potential.curvature(t);
    }
    priorCurvature = strength * inverseSigma * inverseSigma * curvature;
    return strength * inverseSigma * slope;
  }

  private double cost(float r) {
    double prior = 0;
    for (int j = 0; j < count; j++) {
      prior += weights[j] * potential.value(Math.abs(r - values[j]) * inverseSigma);
    }
    return Math.log(r) + moment / r + strength * prior;
  }
}
