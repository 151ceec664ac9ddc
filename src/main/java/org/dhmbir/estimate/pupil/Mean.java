package org.dhmbir.estimate.pupil;

/** A running mean that skips NaN. */
final class Mean {
  private double sum;
  private long count;

  void add(float value) {
    if (!Float.isNaN(value)) {
      sum += value;
      count++;
    }
  }

  long count() {
    return count;
  }

  /** NaN until a value has been added. */
  double value() {
    return sum / (double) count;
  }
}
