package org.dhmbir.options;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dhmbir.control.InputException;
import org.dhmbir.optics.Sideband;

/** Parses and prints the values of options, the same in every locale. */
public final class OptionText {
  /** Stricter than Double.parseDouble, which also takes "NaN", "1f" and hexadecimal. */
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  static final List<String> FLAG_WORDS = List.of("false", "true");

  private OptionText() {}

  /** Parses a decimal number. */
  public static double number(String key, String text) {
    if (!NUMBER.matcher(text).matches()) {
      throw refusal(key, text, "a number such as 2, 0.5 or 1e-3");
    }
    return Double.parseDouble(text);
  }

  /** Parses a whole number. */
  public static int integer(String key, String text) {
    double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (value != Math.rint(value) || Math.abs(value) > Integer.MAX_VALUE) {
      throw refusal(key, text, "a whole number");
    }
    return (int) value;
  }

  static Sideband window(String key, String text) {
    if (!text.matches("([+-]?\\d{1,9}\\s*,\\s*){3}[+-]?\\d{1,9}")) {
      throw refusal(key, text, "auto, or x,y,width,height in whole FFT bins");
    }
    int[] v = Arrays.stream(text.split(",", -1)).mapToInt(s -> integer(key, s.strip())).toArray();
    return new Sideband(v[0], v[1], v[2], v[3]);
  }

  /** The position of a word among the choices, in any case. */
  public static int choice(String key, String text, List<String> choices) {
    int index = choices.indexOf(text.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw refusal(key, text, "one of " + String.join(", ", choices));
    }
    return index;
  }

  /** Parses true or false. */
  public static boolean flag(String key, String text) {
    return choice(key, text, FLAG_WORDS) == 1;
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  

  private static InputException refusal(String key, String text, String wanted) {
    return new InputException(key + " is \"" + text + "\"; give " + wanted);
  }
}
