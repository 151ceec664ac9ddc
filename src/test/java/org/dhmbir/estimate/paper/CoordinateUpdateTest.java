package org.dhmbir.estimate.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.simulate.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replays a sweep pixel by pixel, and compares each update with a brute-force search. */
class CoordinateUpdateTest {
  private static final int WIDTH = 15;
  private static final int HEIGHT = 10;

  private interface PixelCheck {
    void check(int x, int y);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2, 1, 0.8, 0.3, 1",
    "2, 2, 1, 0.8, 0.03, 3",
    "2, 2, 1, 0.1, 2, 1",
    "1.1, 2, 0.1, 0.1, 0.3, 1",
    "1.1, 2, 0.1, 0.1, 0.03, 2",
    "1, 2, 0.01, 0.8, 0.2, 1",
    "1.2, 1.6, 1, 0.5, 0.2, 1",
    "1, 1, 1, 0.1, 0.2, 1"
  })
  void reflectanceMovesToTheGlobalMinimum(
      double p, double q, double threshold, double kernel, double sigma, int looks) {
    // Moments over several decades give many pixels two minima: a hole, and the neighbours' level.
    float[][] moment =
        Simulated.random(WIDTH, HEIGHT, 1, r -> Math.exp(2.5 * r.nextGaussian() - 2));
    float[][] state = Simulated.random(WIDTH, HEIGHT, 2, r -> Math.exp(r.nextGaussian()));
    float[][] swept = Grids.copy(state);
    ReflectancePrior.of(p, q, threshold, kernel, WIDTH, Workers.SERIAL)
        .sweep(swept, moment, sigma, looks);

    DoubleUnaryOperator rho = Priors.qggmrf(p, q, threshold, sigma);
    replay(
        state,
        swept,
        (x, y) -> {
          DoubleUnaryOperator cost =
              log -> {
                double r = Math.exp(log);
                return looks * (log + moment[y][x] / r)
                    + Priors.around(state, x, y, r, kernel, rho);
              };
          // The search is good to 1e-5 of r, and a cost with a kink has slopes of
          // up to 10 in log r.
          assertTrue(
              cost.applyAsDouble(Math.log(swept[y][x])) < least(cost, -12, 8) + 1e-4,
              "pixel " + x + ", " + y);
        });
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.01", "0.1, 1", "0.8, 1", "0.1, 100"})
  void phaseMovesToTheGlobalMinimum(double kernel, double size) {
    ComplexGrid chi =
        new ComplexGrid(
            Simulated.random(WIDTH, HEIGHT, 3, r -> size * r.nextGaussian()),
            Simulated.random(WIDTH, HEIGHT, 4, r -> size * r.nextGaussian()));
    chi.re[4][5] = 0;
    chi.im[4][5] = 0;
    float[][] state = Simulated.random(WIDTH, HEIGHT, 5, r -> 20 + 4 * r.nextGaussian());
    BinnedPhase phase = new BinnedPhase(WIDTH, HEIGHT, new Neighbourhood(kernel), Workers.SERIAL);
    Arrays.setAll(phase.values(), y -> state[y].clone());
    phase.sweep(chi);

    replay(
        state,
        phase.values(),
        (x, y) -> {
          DoubleUnaryOperator cost =
              value ->
                  Priors.around(state, x, y, value, kernel, Priors.gaussian(1))
                      - chi.re[y][x] * Math.cos(value)
                      - chi.im[y][x] * Math.sin(value);
          // An error of 1e-3 radians costs its square times the curvature, |χ| + 1.
          double found = cost.applyAsDouble(phase.values()[y][x]);
          assertTrue(found < least(cost, 5, 35) + 1e-6 * (3 * size + 1), "bin " + x + ", " + y);
        });
  }

  @Test
  void argumentMatchesAtan2AllRoundTheCircle() {
    for (double angle = -3.14; angle < 3.14; angle += 0.01) {
      float found =
          BinnedPhase.argument((float) (7 * Math.cos(angle)), (float) (7 * Math.sin(angle)));
      assertEquals(angle, found, 2e-5);
    }
  }

  /** Checks each pixel against the state in which the sweep met it. */
  private static void replay(float[][] state, float[][] swept, PixelCheck pixel) {
    for (int colour = 0; colour < 4; colour++) {
      for (int y = colour / 2; y < HEIGHT; y += 2) {
        for (int x = colour % 2; x < WIDTH; x += 2) {
          pixel.check(x, y);
          state[y][x] = swept[y][x];
        }
      }
    }
  }

  /** The least value on a grid over the interval, then on finer grids around the best point. */
  private static double least(DoubleUnaryOperator cost, double from, double to) {
    double best = from;
    double lowest = Double.POSITIVE_INFINITY;
    double low = from;
    double step = (to - from) / 400;
    for (int points : new int[] {400, 40, 40, 40}) {
      for (int i = 0; i <= points; i++) {
        double value = cost.applyAsDouble(low + i * step);
        if (value < lowest) {
          lowest = value;
          best = low + i * step;
        }
      }
      low = best - step;
      step /= 20;
    }
    return lowest;
  }
}
