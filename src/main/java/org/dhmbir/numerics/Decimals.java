package org.dhmbir.numerics;

import java.math.BigDecimal;

/** Numbers as text, the same in every locale. */
public final class Decimals {
  private Decimals() {}

  /** The shortest text that parses back to the same number. */
  public static String text(double value) {
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9);
    return plain
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
