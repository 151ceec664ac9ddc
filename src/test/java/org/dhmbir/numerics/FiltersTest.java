package org.dhmbir.numerics;

import static org.dhmbir.numerics.Planes.assertClose;
import static org.dhmbir.numerics.Planes.dot;
import static org.dhmbir.numerics.Planes.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.dhmbir.control.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiltersTest {
  @Test
  void blurTurnsACornerPointIntoAWrappedGaussian() {
    float[][] point = new float[20][31];
    point[0][0] = 1;
    float[][] expected = new float[20][31];
    for (int y = -10; y < 10; y++) {
      for (int x = -15; x <= 15; x++) {
        expected[(y + 20) % 20][(x + 31) % 31] =
            (float) (Math.exp(-(x * x + y * y) / 8.0) / (8 * Math.PI));
      }
    }
    // The cut tails hold 0.2 % of the weight; the peak is 0.04.
    assertClose(expected, GaussianBlur.of(point, 2, Workers.SERIAL), 2e-4);
  }

  @Test
  void blurIsItsOwnAdjoint() {
    GaussianBlur blur = new GaussianBlur(13, 5.5, 1.2, Workers.SERIAL);
    float[][] first = new float[22][13];
    float[][] second = new float[22][13];
    blur.apply(normal(13, 22, 1), first);
    blur.apply(normal(13, 22, 2), second);
    assertEquals(dot(first, normal(13, 22, 2)), dot(second, normal(13, 22, 1)), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"30,9", "15,6", "7,20"})
  void binningHasItsAdjoint(int columns, int rows) {
    Binning binning = new Binning(30, 20, columns, rows, Workers.SERIAL);
    float[][] coarse = new float[rows][columns];
    float[][] fine = new float[20][30];
    binning.average(normal(30, 20, 1), coarse);
    binning.spread(normal(columns, rows, 2), 1, fine);
    assertEquals(dot(coarse, normal(columns, rows, 2)), dot(fine, normal(30, 20, 1)), 1e-5);
  }

  @Test
  void binningAveragesBlocks() {
    float[][] coarse = new float[1][2];
    new Binning(5, 2, 2, 1, Workers.SERIAL)
        .average(new float[][] {{1, 2, 3, 4, 5}, {3, 4, 5, 6, 7}}, coarse);
    assertClose(new float[][] {{2.5f, 5}}, coarse, 1e-6);
  }

  @Test
  void enlargingKeepsAWaveAboutTheMiddle() {
    // Cubic convolution errs by under 1 % at eight samples a period.
    assertClose(wave(45, 32), Interpolation.cyclic(wave(16, 21), 45, 32), 0.01);
  }

  private static float[][] wave(int width, int height) {
    float[][] wave = new float[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double turns = 2.0 * (x - width / 2) / width + 1.0 * (y - height / 2) / height;
        wave[y][x] = (float) Math.sin(2 * Math.PI * turns);
      }
    }
    return wave;
  }
}
