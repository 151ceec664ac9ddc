package org.dhmbir.io;

import static org.dhmbir.io.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  @TempDir Path folder;

  private static float[][] read(String name, String variable) {
    Reading reading = new Reading(InputKind.AUTO, variable, FrameAxis.AUTO);
    return Fixtures.read(Fixtures.FOLDER.resolve(name), reading);
  }

  @ParameterizedTest
  @MethodSource("org.dhmbir.io.Fixtures#exact")
  void theSameDataIsReadFromEveryForm(Path file) {
    String kind = Fixtures.kind(file);
    try (Frames frames = Frames.open(file, Reading.AUTO)) {
      assertEquals(kind.endsWith("s") ? 5 : 1, frames.size());
      assertEquals(Fixtures.WIDTH, frames.width());
      assertEquals(List.of(), frames.warnings());
      for (int t = frames.size() - 1; t >= 0; t--) {
        assertArrayEquals(Fixtures.frame(kind, t), frames.values(t));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lossy-rgb.jpg", "lossy-jpeg.tif"})
  void jpegIsReadWithoutGamma(String name) {
    // Quality 100 leaves only the rounding of the transform.
    assertArrayEquals(Fixtures.frame("grey", 0), read(name, "")[0], 2);
  }

  @Test
  void lzwCodesWidenAndStartAnew() {
    float[] values = read("noise-lzw.tif", "")[0];
    assertEquals(10_000, values.length);
    for (long i = 0; i < values.length; i++) {
      assertEquals(i * i * i % 65521 % 256, values[(int) i]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ambiguous-two-fields.npz, 'first complex (17, 20), second complex (17, 20)'",
    "ambiguous-two-frames.tif, 'hologram, real-imag or amplitude-phase'",
    "refused-objects.npy, astype",
    "refused-growing-columns.h5, maxshape",
    "refused-lzma.tif, compression 34925",
    "refused-unequal-pages.tif, page 2"
  })
  void whatCannotBeReadForCertainIsRefused(String name, String wayOut) {
    assertRefused(() -> read(name, ""), name, wayOut);
  }

  @ParameterizedTest
  @CsvSource({
    "ambiguous-two-fields.npz, second, 1",
    "field-struct.mat, data.y, 0",
    "field-struct.mat, y, 0",
    "field-cell.mat, c{2}, 0",
    "field-v73.mat, data/y, 0",
    "field-h5py.h5, /run/y, 0",
    "field-plain.npy, unused, 0"
  })
  void aVariableIsFoundByItsFullOrLastName(String name, String variable, int frame) {
    assertArrayEquals(Fixtures.frame("field", frame), read(name, variable)[0]);
  }

  @Test
  void anUnknownVariableListsTheChoices() {
    assertRefused(() -> read("field-struct.mat", "q"), "'q'", "data.y");
  }

  @Test
  void aFileFromMatlabItselfIsNotTransposed() {
    Path file = Path.of("..", "shared", "holograms", "radar-phase-history.mat");
    assumeTrue(Files.exists(file), "the recorded data are not at " + file);
    try (Frames frames = Frames.open(file, Reading.AUTO)) {
      assertEquals("data.fp", frames.variable());
      assertEquals(List.of(117, 424), List.of(frames.width(), frames.height()));
      // The real part of fp(1, 2), to the digits that SciPy prints.
      assertEquals(-0.00031227, frames.values(0)[2], 1e-8);
    }
  }

  @Test
  void theContentsTellTheFormat() throws IOException {
    Path copy = Files.copy(Fixtures.FOLDER.resolve("deep-16.png"), folder.resolve("a b.TIF"));
    assertArrayEquals(Fixtures.frame("deep", 0), Fixtures.read(copy, Reading.AUTO)[0]);
    Path text = Files.writeString(folder.resolve("notes.npy"), "\1\2\3");
    assertRefused(() -> Frames.open(text, Reading.AUTO), "notes.npy is not a TIFF");
  }
}
