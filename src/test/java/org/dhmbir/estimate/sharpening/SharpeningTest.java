package org.dhmbir.estimate.sharpening;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.simulate.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharpeningTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void gradientMatchesFiniteDifferences(int looks) {
    Sharpness sharpness =
        new Sharpness(Simulated.bars(24, 18, 3, 10, looks).problem(), Workers.SERIAL);
    float[][] phase = Simulated.random(24, 18, 1, Random::nextGaussian);
    float[][] gradient = new float[18][24];
    sharpness.evaluate(phase, gradient);
    // Along the gradient plus as much of a random direction, so that the slope is far from zero.
    float[][] direction = Simulated.random(24, 18, 2, Random::nextGaussian);
    float size = (float) Math.sqrt(24 * 18 / Grids.dot(gradient, gradient));
    for (int y = 0; y < 18; y++) {
      Rows.addScaled(direction[y], size, gradient[y]);
    }
    double[] costs = new double[2];
    for (int side = 0; side < 2; side++) {
      float[][] moved = new float[18][24];
      for (int y = 0; y < 18; y++) {
        Rows.combine(1, phase[y], side == 0 ? -0.005f : 0.005f, direction[y], moved[y]);
      }
      costs[side] = sharpness.evaluate(moved, new float[18][24]);
    }
    // Rounding of 1e-7 in each cost, over a step of 0.01, is under 1e-3 of this slope.
    assertEquals(1, (costs[1] - costs[0]) / 0.01 / Grids.dot(gradient, direction), 3e-3);
  }

  @Test
  void conjugateGradientsFinishAnIllConditionedQuadratic() {
    float[] curvature = {1, 10, 100, 1000};
    float[][] point = {{1, 1, 1, 1}};
    ConjugateGradient search =
        new ConjugateGradient(
            (at, gradient) -> {
              for (int i = 0; i < 4; i++) {
                gradient[0][i] = curvature[i] * at[0][i];
              }
              return Grids.dot(at, gradient) / 2;
            },
            point,
            0.01);
    for (int k = 0; k < 20; k++) {
      search.step();
    }
    // Steepest descent would still be near 0.45: each step gains only 4 / 1000 of the first term.
    assertEquals(0, search.value(), 1e-3);
  }

  @Test
  void zernikeStartFocusesWhatPointsAloneCannot() {
    Simulated data = Simulated.bars(128, 112, 10, 30, 1);
    SharpeningParameters paper = SharpeningParameters.defaults();
    PhaseEstimate estimate = Sharpening.solve(data.problem(), paper, Job.SERIAL);
    PhaseEstimate bare = Sharpening.solve(data.problem(), paper.withOrder(0), Job.SERIAL);
    assertTrue(data.strehl(estimate.phase()) > 0.7, "the paper reports 0.8");
    assertTrue(data.strehl(bare.phase()) < 0.5);
    assertEquals(20, bare.costs().size());
    for (int k = 1; k < estimate.costs().size(); k++) {
      assertTrue(estimate.costs().get(k) <= estimate.costs().get(k - 1));
    }
  }

  @Test
  void imageHasTheScenesMeanBrightness() {
    Simulated data = Simulated.bars(128, 112, 2, 30, 1);
    float[][] image = Sharpening.reflectance(data.problem(), data.finitePhase(), Job.SERIAL);
    // About 2000 lit speckles: a standard error of 2 %, and clipping the noise adds 1 %.
    assertEquals(1, Grids.mean(image) * data.power() / Grids.mean(data.shot().reflectance()), 0.1);
  }

  @Test
  void anOrderBeyondTheModesIsRefused() {
    InputException refusal =
        assertThrows(InputException.class, () -> SharpeningParameters.defaults().withOrder(21));
    assertEquals("sharpening-order is 21; give a value from 0 to 20", refusal.getMessage());
  }
}
