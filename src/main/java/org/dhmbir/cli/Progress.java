package org.dhmbir.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.dhmbir.control.Monitor;

/**
 * Shows the share done and the time left. A terminal gets one line that is rewritten; a log gets
 * lines at growing intervals.
 */
final class Progress implements Monitor, AutoCloseable {
  /** The launcher sets this if standard error is a terminal, which Java cannot tell. */
  private static final String TERMINAL_PROPERTY = "dhmbir.terminal";

  private static final long SECOND = 1_000_000_000;
  private static final long LONGEST_INTERVAL = 60 * SECOND;

  /** Before either is reached, the pace is that of Java warming up, and predicts nothing. */
  private static final double TELLING_SHARE = 0.1;

  private static final long TELLING_TIME = 8 * SECOND;

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier clock;
  private final long start;
  private long due = SECOND;
  private int shown;

  Progress(PrintWriter err) {
    this(err, Boolean.getBoolean(TERMINAL_PROPERTY), System::nanoTime);
  }

  Progress(PrintWriter err, boolean terminal, LongSupplier clock) {
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
    start = clock.getAsLong();
  }

  @Override
  public synchronized void progress(double fraction, String stage) {
    long elapsed = clock.getAsLong() - start;
    if (elapsed < due || fraction <= 0 || fraction >= 1) {
      return;
    }
    due = elapsed + (terminal ? SECOND / 4 : Math.min(elapsed, LONGEST_INTERVAL));
    String line = (int) (100 * fraction) + "%" + (stage.isEmpty() ? "" : ", " + stage);
    if (fraction >= TELLING_SHARE || elapsed >= TELLING_TIME) {
      line +=
          ", about " + duration((double) elapsed / SECOND * (1 - fraction) / fraction) + " left";
    }
    if (terminal) {
      clear();
      err.print(line);
      shown = line.length();
    } else {
      err.println(line);
    }
    err.flush();
  }

  private static String duration(double exact) {
    long seconds = (long) Math.ceil(exact);
    if (seconds < 120) {
      return seconds + " s";
    }
    long minutes = Math.round(exact / 60);
    return minutes < 120
        ? minutes + " min"
        : String.format(Locale.ROOT, "%d h %02d min", minutes / 60, minutes % 60);
  }

  /** Removes the line from a terminal; call it before printing anything else. */
  synchronized void clear() {
    if (shown > 0) {
      err.print("\r" + " ".repeat(shown) + "\r");
      err.flush();
      shown = 0;
    }
  }

  @Override
  public void close() {
    clear();
  }
}
