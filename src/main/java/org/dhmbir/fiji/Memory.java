package org.dhmbir.fiji;

import ij.Prefs;
import ij.WindowManager;
import java.util.Map;
import org.dhmbir.fiji.Field.Kind;

/**
 * What a dialog last held, in ImageJ's preferences. Only values that differ from their defaults are
 * kept, so a better default in a later version reaches the user.
 */
final class Memory {
  private Memory() {}

  /** The values to open the dialog with. One that no longer makes sense takes its default. */
  static Map<String, String> recall(Inputs inputs) {
    Map<String, String> values = inputs.defaults();
    for (Field field : inputs.fields()) {
      String value = Prefs.get(key(inputs, field), field.fallback());
      boolean free = field.kind() != Kind.CHOICE && field.kind() != Kind.IMAGE;
      boolean open = field.kind() == Kind.IMAGE && WindowManager.getImage(value) != null;
      if (free || open || field.choices().contains(value)) {
        values.put(field.key(), value);
      }
    }
    return values;
  }

  static void keep(Inputs inputs, Map<String, String> values) {
    for (Field field : inputs.fields()) {
      String value = values.get(field.key());
      Prefs.set(key(inputs, field), field.fallback().equals(value) ? null : value);
    }
  }

  private static String key(Inputs inputs, Field field) {
    return "dhmbir." + inputs.operation().getClass().getSimpleName() + "." + field.key();
  }
}
