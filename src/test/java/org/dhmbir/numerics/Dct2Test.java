package org.dhmbir.numerics;

import static org.dhmbir.numerics.Planes.dot;
import static org.dhmbir.numerics.Planes.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.dhmbir.control.Workers;
import org.jtransforms.dct.FloatDCT_2D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Dct2Test {
  @ParameterizedTest
  @CsvSource({"32,18,32,18", "60,50,11,37", "2,4,2,3"})
  void matchesJTransformsAndHasItsAdjoint(int width, int height, int modesX, int modesY) {
    float[][] expected = normal(width, height, 1);
    new FloatDCT_2D(height, width).forward(expected, true);
    Dct2 dct = new Dct2(width, height, modesX, modesY, Workers.SERIAL);
    float[][] modes = new float[modesX][modesY];
    dct.analyse(normal(width, height, 1), modes);
    for (int kx = 0; kx < modesX; kx++) {
      for (int ky = 0; ky < modesY; ky++) {
        assertEquals(expected[ky][kx], modes[kx][ky], 1e-5);
      }
    }

    float[][] other = normal(modesY, modesX, 2);
    float[][] samples = new float[height][width];
    dct.synthesise(other, samples);
    assertEquals(dot(modes, other), dot(normal(width, height, 1), samples), 1e-4);
  }
}
