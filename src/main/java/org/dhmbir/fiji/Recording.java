package org.dhmbir.fiji;

import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.dhmbir.fiji.Field.Kind;
import org.dhmbir.fiji.Field.Section;

/**
 * Writes a command's line for the macro recorder. ImageJ would paste values in unescaped, so that a
 * quote in a file name became code, and follow an accent with a line that is not valid macro.
 */
final class Recording {
  private Recording() {}

  /** The call that repeats a run: its main choices, and whatever else is not at its default. */
  static String line(Inputs inputs, boolean script) {
    Map<String, String> recorded = new LinkedHashMap<>();
    for (Field field : inputs.fields()) {
      String value = inputs.assigned().getOrDefault(field.key(), field.fallback());
      boolean mainChoice = field.section() == Section.MAIN && field.kind() == Kind.CHOICE;
      if (mainChoice || !value.equals(field.fallback())) {
        recorded.put(field.key(), value);
      }
    }
    String call = "run(";
    if (script) {
      call = inputs.takesActiveImage() ? "IJ.run(imp, " : "IJ.run(";
    }
    String options = Recorder.fixString(MacroText.format(recorded));
    return call + "\"" + inputs.label() + "\", \"" + options + "\");\n";
  }
}
