package org.dhmbir.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Macros and scripts that were written for release 1.0.0 keep working. */
class ReleasedNamesTest {
  @Test
  void noLabelKeyWordOrParameterHasGone() throws IOException {
    List<String> released =
        ScriptNames.resource("/org/dhmbir/released/1.0.0/script-names.txt").lines().toList();
    assertTrue(released.contains("DH-MBIR Reconstruct... takes method=paper"));
    Set<String> present = ScriptNames.all();
    // No macro names the submenu, which has gained the word that users search for.
    assertEquals(
        List.of(),
        released.stream()
            .map(name -> name.replaceFirst("Plugins>DH-MBIR$", "$0 Holograms"))
            .filter(name -> !present.contains(name))
            .toList());
  }
}
