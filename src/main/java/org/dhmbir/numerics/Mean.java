package org.dhmbir.numerics;

/** A running mean that skips NaN. */
public final class Mean {
  private double sum;
  private long count;

  public void add(float value) {
    if (!Float.isNaN(value)) {
      sum += value;
      count++;
    }
  }

  public long count() {
    return count;
  }

  /** NaN until a value has been added. */
  public double value() {
    return sum / (double) count;
  }
}
