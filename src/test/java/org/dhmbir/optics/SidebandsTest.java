package org.dhmbir.optics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SidebandsTest {
  /** A fringe one column of bins to the right of the window's centre, and two rows above it. */
  @ParameterizedTest
  @CsvSource({"12, 9, 10, 8", "-12, 9, 9, 7", "23, -14, 8, 5"})
  void aFringeBecomesAWaveOfHalfItsAmplitude(int cx, int cy, int width, int height) {
    float[][] frame = new float[36][48];
    for (int y = 0; y < 36; y++) {
      for (int x = 0; x < 48; x++) {
        frame[y][x] =
            (float)
                (9 + 6 * Math.cos(2 * Math.PI * ((cx + 1) * x / 48.0 + (cy - 2) * y / 36.0) + 0.4));
      }
    }
    ComplexGrid field = Sidebands.crop(frame, new Sideband(cx, cy, width, height), Workers.SERIAL);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double angle = 2 * Math.PI * ((double) x / width - 2.0 * y / height) + 0.4;
        assertEquals(3 * Math.cos(angle), field.re[y][x], 1e-4);
        assertEquals(3 * Math.sin(angle), field.im[y][x], 1e-4);
      }
    }
  }
}
