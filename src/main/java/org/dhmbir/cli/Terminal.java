package org.dhmbir.cli;

import java.io.PrintWriter;

/** Prints lines that hold file names, which may contain anything. */
final class Terminal {
  private Terminal() {}

  static void error(PrintWriter err, String message) {
    print(err, "dhmbir: " + message);
  }

  /** Prints one line, in which no control character can start another or steer the terminal. */
  static void print(PrintWriter writer, String text) {
    writer.println(text.replaceAll("\\p{Cc}", "?"));
    writer.flush();
  }
}
