package org.dhmbir.study;

import java.math.BigDecimal;
import java.util.Locale;

/** Numbers and choices as a user would type them, in any locale. */
final class Text {
  private Text() {}

  static String of(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  static String of(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }
}
