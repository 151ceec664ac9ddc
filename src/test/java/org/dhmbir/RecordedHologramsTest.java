package org.dhmbir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.dhmbir.io.FrameAxis;
import org.dhmbir.io.Frames;
import org.dhmbir.io.InputKind;
import org.dhmbir.io.Reading;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Laboratory holograms from pyDHM, qpretrieve and Ulf Schnars, which the project does not ship. */
class RecordedHologramsTest {
  private static final Path FOLDER = Path.of("..", "shared", "holograms");

  private static Report reconstruct(String file, String variable, Settings settings) {
    assumeTrue(Files.isDirectory(FOLDER), "no recorded holograms at " + FOLDER);
    Reading reading = new Reading(InputKind.AUTO, variable, FrameAxis.AUTO);
    try (Frames frames = Frames.open(FOLDER.resolve(file), reading)) {
      return DhMbir.reconstruct(frames.get(0), settings).report();
    }
  }

  /** The curvatures were measured by two other methods, which agree within 6 %. */
  @ParameterizedTest
  @CsvSource({"horse.bmp,5,2.06e-4", "die-small.jpg,7,5.68e-4", "die-ulf7.bmp,6.8,2.03e-4"})
  void roughObjectsFocusWithNoSetting(String file, double pitch, double curvature) {
    Report report = reconstruct(file, "", Planes.SERIAL.withWavelengthNm(632.8).withPixelUm(pitch));
    double expected = Math.PI * pitch * pitch / (632.8 * curvature);
    assertEquals(1, report.distanceMm().orElseThrow() / expected, 0.06);
    assertTrue(report.focused());
    assertFalse(Planes.warns(report.warnings(), "smooth specimen"));
  }

  @ParameterizedTest
  @CsvSource({
    "chart-defocused.tif,'',308,238",
    "blood-cells-rgb.jpg,'',164,175",
    "cell.npz,'',27,40"
  })
  void smoothSpecimensAreCutOnTheirCarriersAndRecognised(
      String file, String variable, int x, int y) {
    Report report = reconstruct(file, variable, Planes.SERIAL);
    assertEquals(x, report.sideband().orElseThrow().x());
    assertEquals(y, report.sideband().orElseThrow().y());
    assertEquals(Settings.ObjectKind.SMOOTH, report.object());
    assertTrue(report.focused(), report.warnings().toString());
  }
}
