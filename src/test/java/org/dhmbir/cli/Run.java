package org.dhmbir.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What a command printed, and its exit status. */
record Run(int status, String out, String err) {
  /** Runs a command in this process. */
  static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words(arguments));
    return new Run(status, out.toString(), err.toString());
  }

  static String[] words(Object... arguments) {
    return Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
  }

  /** A process whose output goes to files. */
  record Started(Process process, Path out, Path err) {
    static Started of(ProcessBuilder builder, Path scratch) throws IOException {
      Path out = Files.createTempFile(scratch, "out", ".log");
      Path err = Files.createTempFile(scratch, "err", ".log");
      builder.redirectOutput(out.toFile()).redirectError(err.toFile());
      return new Started(builder.start(), out, err);
    }

    Run finish() throws IOException, InterruptedException {
      if (!process.waitFor(10, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new AssertionError("the process did not end");
      }
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }
  }
}
