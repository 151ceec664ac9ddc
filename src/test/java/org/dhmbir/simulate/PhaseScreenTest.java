package org.dhmbir.simulate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.Grids;
import org.junit.jupiter.api.Test;

class PhaseScreenTest {
  private static final int WIDTH = 64;
  private static final int HEIGHT = 48;
  private static final double R0 = 8;
  private static final int[] LAGS = {4, 10, 22};

  @Test
  void hasKolmogorovsStructureFunction() {
    // Along x and y: first differences, which tilt dominates, and second ones, which it leaves.
    SummaryStatistics[][] squares = new SummaryStatistics[4][LAGS.length];
    Arrays.stream(squares).forEach(row -> Arrays.setAll(row, i -> new SummaryStatistics()));
    for (int seed = 0; seed < 600; seed++) {
      float[][] across = screen(seed, true, 0);
      float[][] down = Grids.transposed(across);
      for (int i = 0; i < LAGS.length; i++) {
        squares[0][i].addValue(meanSquare(across, LAGS[i], -1, 1, 0));
        squares[1][i].addValue(meanSquare(down, LAGS[i], -1, 1, 0));
        squares[2][i].addValue(meanSquare(across, LAGS[i], 1, -2, 1));
        squares[3][i].addValue(meanSquare(down, LAGS[i], 1, -2, 1));
      }
    }
    for (int kind = 0; kind < 4; kind++) {
      for (int i = 0; i < LAGS.length; i++) {
        double theory = kind < 2 ? theory(LAGS[i]) : 4 * theory(LAGS[i]) - theory(2 * LAGS[i]);
        double error = squares[kind][i].getStandardDeviation() / Math.sqrt(600);
        // Three standard errors, and 5 % for sampling the spectrum and ending it at Nyquist.
        assertEquals(
            theory, squares[kind][i].getMean(), 3 * error + 0.05 * theory, kind + " at " + LAGS[i]);
      }
    }
  }

  @Test
  void withoutSubharmonicsItRepeats() {
    assertArrayEquals(screen(1, false, 0), screen(1, false, -96));
    assertFalse(Arrays.deepEquals(screen(1, true, 0), screen(1, true, -96)));
  }

  private static double theory(int lag) {
    return 6.88 * Math.pow(lag / R0, 5.0 / 3);
  }

  private static float[][] screen(int seed, boolean subharmonics, int left) {
    float[][] plane = new float[HEIGHT][WIDTH];
    new PhaseScreen(96, 96, R0, subharmonics, new Noise(seed, Noise.Source.TURBULENCE), Job.SERIAL)
        .addTo(plane, left);
    return plane;
  }

  private static double meanSquare(float[][] plane, int lag, int first, int second, int third) {
    double sum = 0;
    int columns = plane[0].length - 2 * lag;
    for (float[] row : plane) {
      for (int x = 0; x < columns; x++) {
        double difference = first * row[x] + second * row[x + lag] + third * row[x + 2 * lag];
        sum += difference * difference;
      }
    }
    return sum / columns / plane.length;
  }
}
