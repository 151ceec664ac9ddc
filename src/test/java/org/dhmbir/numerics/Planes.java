package org.dhmbir.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;

/** Random planes and comparisons for tests. */
public final class Planes {
  private Planes() {}

  /** Independent standard normal samples. */
  public static float[][] normal(int width, int height, long seed) {
    Random random = new Random(seed);
    float[][] plane = new float[height][width];
    for (float[] row : plane) {
      for (int x = 0; x < width; x++) {
        row[x] = (float) random.nextGaussian();
      }
    }
    return plane;
  }

  /** The inner product. */
  public static double dot(float[][] a, float[][] b) {
    double sum = 0;
    for (int y = 0; y < a.length; y++) {
      for (int x = 0; x < a[y].length; x++) {
        sum += (double) a[y][x] * b[y][x];
      }
    }
    return sum;
  }

  /** Fails unless the planes agree in size and in every sample. */
  public static void assertClose(float[][] expected, float[][] actual, double tolerance) {
    assertEquals(expected.length, actual.length, "rows");
    for (int y = 0; y < expected.length; y++) {
      assertArrayEquals(expected[y], actual[y], (float) tolerance, "row " + y);
    }
  }
}
