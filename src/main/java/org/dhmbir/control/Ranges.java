package org.dhmbir.control;

import java.math.BigDecimal;

/** Refuses numeric options that are out of range. */
@Internal
public final class Ranges {
  private Ranges() {}

  /** Throws {@link InputException} unless the value lies between both limits, inclusive. */
  public static void check(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          "%s is %s; give a value from %s to %s"
              .formatted(option, plain(value), plain(least), plain(most)));
    }
  }

  private static String plain(double value) {
    return Double.isFinite(value) && Math.abs(value) < 1e15
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
