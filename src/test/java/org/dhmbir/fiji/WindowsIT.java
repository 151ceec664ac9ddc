package org.dhmbir.fiji;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dhmbir.fiji.host.DialogChecks;
import org.dhmbir.fiji.host.ExampleChecks;
import org.dhmbir.fiji.host.FirstMinuteChecks;
import org.dhmbir.fiji.host.ResultChecks;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The packaged plugin in plain ImageJ with windows, on a virtual laptop screen. */
class WindowsIT {
  @TempDir private Path home;
  private Process screen;
  private ImageJProcess imageJ;

  @BeforeEach
  void startScreen() throws IOException {
    if (!Files.exists(Path.of(System.getProperty("java.home"), "lib", "libawt_xawt.so"))) {
      skip("this Java cannot open X11 windows");
    }
    try {
      screen =
          new ProcessBuilder("Xvfb -displayfd 1 -nolisten tcp -screen 0 1366x768x24".split(" "))
              .redirectError(Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      skip("Xvfb is not installed");
    }
    BufferedReader announcement = screen.inputReader(StandardCharsets.US_ASCII);
    String number = announcement.readLine();
    if (number == null) {
      skip("Xvfb does not start");
    }
    imageJ = new ImageJProcess(home).on(":" + number);
  }

  private static void skip(String reason) {
    System.out.println("Skipping the tests with windows: " + reason);
    abort(reason);
  }

  @AfterEach
  void stopScreen() {
    if (screen != null) {
      screen.destroy();
    }
  }

  @TestFactory
  Stream<DynamicTest> withWindows() throws Exception {
    return imageJ.check(
        DialogChecks.class, FirstMinuteChecks.class, ResultChecks.class, ExampleChecks.class);
  }

  @Test
  void anErrorUnderBatchStopsTheMacroAndWaitsForNobody() throws Exception {
    String code = "run(\"DH-MBIR Simulate...\", \"seed=x\"); print(\"carried on\");";
    String output = imageJ.batch(Files.writeString(home.resolve("bad.ijm"), code), "").output();
    assertTrue(output.contains("seed is \"x\""), output);
    assertFalse(output.contains("carried on"), output);
  }
}
