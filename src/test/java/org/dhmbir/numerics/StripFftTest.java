package org.dhmbir.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.dhmbir.control.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripFftTest {
  @ParameterizedTest
  @CsvSource({"160,300", "256,128", "140,130"})
  void givesTheBitsOfTheWholeTransform(int width, int height) {
    Random random = new Random(1);
    ComplexGrid grid = new ComplexGrid(width, height);
    for (int i = 0; i < width * height; i++) {
      grid.re[i / width][i % width] = random.nextFloat();
      grid.im[i / width][i % width] = random.nextFloat();
    }
    ComplexGrid expected = grid.copy();
    new Fft2(width, height, Workers.SERIAL).inverse(expected);
    StripFft.inverse(grid, Workers.SERIAL);
    assertArrayEquals(expected.re, grid.re);
    assertArrayEquals(expected.im, grid.im);
  }
}
