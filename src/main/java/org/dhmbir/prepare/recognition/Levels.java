package org.dhmbir.prepare.recognition;

import org.dhmbir.numerics.Cells;

/**
 * The dark and the lit level of a smoothed intensity.
 *
 * @param dark what the darkest parts have
 * @param lit what is typical of the rest; glints sway it little
 */
record Levels(double dark, double lit) {
  private static final double DARKEST_SHARE = 0.08;

  /** Cells count as lit from this share of the way between the levels. */
  private static final double THRESHOLD = 0.3;

  /** Levels within this ratio are one, with nothing dark. */
  private static final double EVEN = 0.75;

  static Levels of(float[][] intensity) {
    double dark = Cells.quantile(intensity, DARKEST_SHARE);
    double sum = 0;
    double roots = 0;
    for (float[] row : intensity) {
      for (float value : row) {
        double excess = Math.max(0, value - dark);
        sum += excess;
        roots += Math.sqrt(excess);
      }
    }
    double lit = roots > 0 ? dark + Math.pow(sum / roots, 2) : dark;
    return new Levels(dark, Math.max(lit, 1e-20));
  }

  /** Whether there is no dark part to speak of. */
  boolean isEven() {
    return dark > EVEN * lit;
  }

  /** 0 at the dark level and 1 at the lit one. */
  double height(double value) {
    return isEven() ? value / lit : (value - dark) / (lit - dark);
  }

  boolean isLit(double value) {
    return height(value) > THRESHOLD;
  }
}
