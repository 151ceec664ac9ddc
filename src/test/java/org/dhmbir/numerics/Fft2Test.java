package org.dhmbir.numerics;

import static org.dhmbir.numerics.Planes.assertClose;
import static org.dhmbir.numerics.Planes.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.dhmbir.control.Workers;
import org.jtransforms.fft.DoubleFFT_2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Fft2Test {
  /** Samples of unit variance pass through about twenty roundings of 6e-8. */
  private static final double ROUNDING = 1e-5;

  private static ComplexGrid noise(int width, int height) {
    return new ComplexGrid(normal(width, height, 1), normal(width, height, 2));
  }

  private static ComplexGrid reference(ComplexGrid grid) {
    double[][] pairs = new double[grid.height()][2 * grid.width()];
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        pairs[y][2 * x] = grid.re[y][x];
        pairs[y][2 * x + 1] = grid.im[y][x];
      }
    }
    new DoubleFFT_2D(grid.height(), grid.width()).complexForward(pairs);
    ComplexGrid result = new ComplexGrid(grid.width(), grid.height());
    double norm = Math.sqrt(grid.width() * grid.height());
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        result.re[y][x] = (float) (pairs[y][2 * x] / norm);
        result.im[y][x] = (float) (pairs[y][2 * x + 1] / norm);
      }
    }
    return result;
  }

  @ParameterizedTest
  @CsvSource({"128,256", "270,200", "375,243", "131,160", "144,77", "17,19", "300,2", "16,320"})
  void matchesJTransformsAndInverts(int width, int height) {
    ComplexGrid grid = noise(width, height);
    ComplexGrid expected = reference(grid);
    Fft2 fft = new Fft2(width, height, Workers.SERIAL);
    fft.forward(grid);
    assertClose(expected.re, grid.re, ROUNDING);
    assertClose(expected.im, grid.im, ROUNDING);
    fft.inverse(grid);
    assertClose(noise(width, height).re, grid.re, ROUNDING);
    assertClose(noise(width, height).im, grid.im, ROUNDING);
  }

  @Test
  void transposedPairAgreesWithTheUprightOne() {
    Fft2 fft = new Fft2(180, 131, Workers.SERIAL);
    ComplexGrid expected = noise(180, 131);
    fft.inverse(expected);
    ComplexGrid turned = new ComplexGrid(131, 180);
    fft.inverseToTransposed(noise(180, 131), turned);
    assertClose(Grids.transposed(expected.im), turned.im, ROUNDING);
    fft.forwardFromTransposed(turned, expected);
    assertClose(noise(180, 131).re, expected.re, ROUNDING);
  }

  @Test
  void threadsChangeNoBit() {
    ComplexGrid serial = noise(360, 251);
    ComplexGrid parallel = serial.copy();
    new Fft2(360, 251, Workers.SERIAL).forward(serial);
    try (Workers workers = new Workers(3)) {
      new Fft2(360, 251, workers).forward(parallel);
    }
    assertClose(serial.re, parallel.re, 0);
  }

  @ParameterizedTest
  @CsvSource({"1,2", "16,16", "25,30", "251,256", "257,270"})
  void fastSizesAreEvenAndSmooth(int size, int expected) {
    assertEquals(expected, Fft2.fastSize(size));
  }
}
