package org.dhmbir.numerics;

/**
 * Work on one complex row as a transform takes it in or gives it out, while it is in the cache.
 * Rows come in any order, and on several threads.
 */
@FunctionalInterface
public interface RowStep {
  /** Leaves the rows as they are. */
  RowStep NONE = (y, re, im) -> {};

  /** Reads or writes row y. Its arrays must not be kept. */
  void run(int y, float[] re, float[] im);

  /** This step for a grid whose planes are exchanged. */
  default RowStep exchanged() {
    return (y, re, im) -> run(y, im, re);
  }
}
