package org.dhmbir.io;

/**
 * What tells the kinds of plane apart. NaN is left out of all of it.
 *
 * @param whole whether all values are whole numbers
 * @param negativeShare the share of the values other than 0 that are negative
 * @param meanStep the mean distance from one value to the next
 * @param jumps the number of such steps that cross nearly the whole range, as a phase's wraps do
 * @param outerShare the share of the values that lie in the first or last quarter of the range
 */
record PlaneStatistics(
    double least,
    double most,
    boolean whole,
    double negativeShare,
    double meanStep,
    int jumps,
    double outerShare) {
  /** Each part of a field is negative half the time, a dark-subtracted frame far less often. */
  private static final double SIGNED_SHARE = 0.2;

  private static final double JUMP = 0.75;

  static PlaneStatistics of(float[] plane) {
    float least = Float.POSITIVE_INFINITY;
    float most = Float.NEGATIVE_INFINITY;
    boolean whole = true;
    int negative = 0;
    int positive = 0;
    for (float value : plane) {
      least = value < least ? value : least;
      most = value > most ? value : most;
      whole &= Float.isNaN(value) || value == Math.rint(value);
      negative += value < 0 ? 1 : 0;
      positive += value > 0 ? 1 : 0;
    }
    double range = (double) most - least;
    double steps = 0;
    int count = 0;
    int jumps = 0;
    int outer = 0;
    for (int i = 1; i < plane.length; i++) {
      double step = Math.abs((double) plane[i] - plane[i - 1]);
      if (!Double.isNaN(step)) {
        steps += step;
        count++;
        jumps += step > JUMP * range ? 1 : 0;
        outer += Math.abs(plane[i] - least - range / 2) > range / 4 ? 1 : 0;
      }
    }
    double signs = Math.max(1, negative + positive);
    double samples = Math.max(1, count);
    return new PlaneStatistics(
        least, most, whole, negative / signs, steps / samples, jumps, outer / samples);
  }

  boolean isSigned() {
    return negativeShare > SIGNED_SHARE;
  }
}
