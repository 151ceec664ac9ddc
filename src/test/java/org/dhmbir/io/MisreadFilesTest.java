package org.dhmbir.io;

import static org.dhmbir.io.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.ImageStack;
import ij.io.Opener;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulated files that release 1.0.0 misread or refused, against their clean twins. */
class MisreadFilesTest {
  private static final Path FOLDER = Path.of("..", "shared", "files");

  @BeforeAll
  static void needsTheFiles() {
    assumeTrue(Files.isDirectory(FOLDER), "the files are not at " + FOLDER);
  }

  private static float[][] read(String name) {
    return Fixtures.read(FOLDER.resolve(name), Reading.AUTO);
  }

  @ParameterizedTest
  @CsvSource({
    "re-im-stacks.npz, auto, '', auto, six-fields.npy, 0, 6",
    "re-im-stacks.npz, real-imag, re, auto, six-fields.npy, 0, 6",
    "re-im-of-two-frames.npy, auto, '', last, six-fields.npy, 0, 2",
    "fletcher32.h5, auto, '', auto, field.npy, 0, 1",
    "soft-link.h5, auto, entry/data, auto, field.npy, 0, 1",
    "hard-link.h5, auto, entry/instrument/detector/data, auto, field.npy, 0, 1",
    "cell-v73.mat, auto, shots{2}, auto, six-fields.npy, 1, 2",
    "mask-g4.tif, auto, '', auto, mask-plain.tif, 0, 1"
  })
  void aFileGivesTheFramesOfItsTwin(
      String name, String input, String variable, String axis, String twin, int from, int to) {
    Reading reading =
        Reading.parse(Map.of("input", input, "variable", variable, "frame-axis", axis));
    assertArrayEquals(
        Arrays.copyOfRange(read(twin), from, to), Fixtures.read(FOLDER.resolve(name), reading));
  }

  @Test
  void twoAxesThatCouldHoldThePartsAreBothNamed() {
    assertRefused(() -> read("re-im-of-two-frames.npy"), "(frames, parts", "(parts, frames");
  }

  @ParameterizedTest
  @CsvSource({"metamorph.stk, 6", "orientation-4.tif, 1", "mask-white-is-zero.tif, 1"})
  void aTiffHasTheValuesThatImageJGives(String name, int count) {
    ImageStack stack = new Opener().openImage(FOLDER.resolve(name).toString()).getStack();
    float[][] frames = read(name);
    assertEquals(count, frames.length);
    for (int i = 0; i < count; i++) {
      assertArrayEquals(
          (float[]) stack.getProcessor(i + 1).convertToFloat().getPixels(), frames[i]);
    }
  }
}
