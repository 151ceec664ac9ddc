package org.dhmbir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final StringWriter shown = new StringWriter();
  private long seconds;

  private Progress progress(boolean terminal) {
    return new Progress(new PrintWriter(shown), terminal, () -> seconds * 1_000_000_000L);
  }

  @Test
  void aLogGetsLinesAtGrowingIntervalsWithTheTimeLeft() {
    Progress progress = progress(false);
    for (seconds = 0; seconds < 20; seconds++) {
      progress.progress(seconds / 400.0, "");
    }
    assertEquals(
        List.of("0%", "0%", "1%", "2%, about 7 min left", "4%, about 6 min left"),
        shown.toString().lines().toList());
  }

  @Test
  void aTerminalIsLeftClean() {
    try (Progress progress = progress(true)) {
      seconds = 3600;
      progress.progress(0.25, "a");
    }
    String line = "25%, a, about 3 h 00 min left";
    assertEquals(line + "\r" + " ".repeat(line.length()) + "\r", shown.toString());
  }
}
