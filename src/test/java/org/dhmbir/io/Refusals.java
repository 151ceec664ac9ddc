package org.dhmbir.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dhmbir.control.InputException;
import org.junit.jupiter.api.function.Executable;

/** Assertions on messages. */
public final class Refusals {
  private Refusals() {}

  public static void assertRefused(Executable action, String... words) {
    assertSays(assertThrows(InputException.class, action).getMessage(), words);
  }

  public static void assertSays(String text, String... words) {
    for (String word : words) {
      assertTrue(text.contains(word), () -> "'" + word + "' is not in: " + text);
    }
  }
}
