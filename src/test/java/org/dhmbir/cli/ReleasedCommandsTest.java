package org.dhmbir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every option of release 1.0.0, and every word that one took, is still accepted. */
class ReleasedCommandsTest {
  private static final Path COMMANDS =
      Path.of("src/test/resources/org/dhmbir/released/commands.txt");

  @TempDir private Path folder;

  @TestFactory
  Stream<DynamicTest> eachCommandLineStillRuns() throws IOException {
    Files.writeString(folder.resolve("list.txt"), "in/a-hologram.tif\n");
    return Files.readAllLines(COMMANDS).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> DynamicTest.dynamicTest(line, () -> run(line)));
  }

  private void run(String line) {
    Run run =
        Run.of(
            Stream.of(line.split(" "))
                .map(word -> word.startsWith("./") ? folder.resolve(word).normalize() : word)
                .toArray());
    assertEquals(0, run.status(), line + "\n" + run.err());
  }
}
