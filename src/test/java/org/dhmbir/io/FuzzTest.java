package org.dhmbir.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.dhmbir.control.InputException;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded damage to every fixture. {@code -Dfuzz.rounds=5000} runs it for longer. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 40);
  private static final byte[] EXTREMES = {0, 1, 0x7f, (byte) 0x80, (byte) 0xff};

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.dhmbir.io.Fixtures#all")
  void changedBytesAreReadOrRefused(Path file) throws IOException {
    byte[] original = Files.readAllBytes(file);
    Random random = new Random(file.getFileName().toString().hashCode());
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = original.clone();
      for (int change = random.nextInt(3); change >= 0; change--) {
        // Headers are at the start, and TIFF's and ZIP's directories often at the end.
        int depth = random.nextInt(Math.min(bytes.length, round % 3 == 0 ? bytes.length : 256));
        int at = round % 3 == 1 ? bytes.length - 1 - depth : depth;
        bytes[at] =
            random.nextBoolean()
                ? EXTREMES[random.nextInt(EXTREMES.length)]
                : (byte) (bytes[at] ^ 1 << random.nextInt(8));
      }
      read(bytes).ifPresent(frames -> assertTrue(frames[0].length >= 16 * 16));
    }
  }

  @ParameterizedTest
  @MethodSource("org.dhmbir.io.Fixtures#delimited")
  void aFileThatIsCutShortNeverGivesOtherValues(Path file) throws IOException {
    byte[] original = Files.readAllBytes(file);
    float[][] whole = Fixtures.read(file, Reading.AUTO);
    Random random = new Random(original.length);
    for (int round = 0; round < ROUNDS / 4; round++) {
      read(Arrays.copyOf(original, random.nextInt(original.length)))
          .ifPresent(frames -> assertArrayEquals(whole, frames));
    }
  }

  /** The frames, or nothing after a refusal in one line that names the file. */
  private Optional<float[][]> read(byte[] bytes) throws IOException {
    Path file = folder.resolve("damaged");
    // Truncating a file in place makes some file systems flush it.
    Files.deleteIfExists(file);
    try {
      return Optional.of(Fixtures.read(Files.write(file, bytes), Reading.AUTO));
    } catch (InputException e) {
      assertTrue(e.getMessage().startsWith(file + " "), e.getMessage());
      assertFalse(e.getMessage().contains("Exception"), e.getMessage());
      return Optional.empty();
    }
  }
}
