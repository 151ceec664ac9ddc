package org.dhmbir.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class LbfgsTest {
  @Test
  void descendsRosenbrocksValley() {
    float[][] point = {{-1.2f, 1}};
    Lbfgs lbfgs = new Lbfgs(1, 2, 4);
    lbfgs.start(
        (p, gradient) -> {
          float x = p[0][0];
          float valley = p[0][1] - x * x;
          gradient[0][0] = -400 * x * valley - 2 * (1 - x);
          gradient[0][1] = 200 * valley;
          return 100.0 * valley * valley + (1.0 - x) * (1.0 - x);
        },
        point,
        new float[][] {{0.01f, 0.01f}});
    for (int i = 0; i < 100; i++) {
      assertTrue(lbfgs.step() >= 0);
    }
    Planes.assertClose(new float[][] {{1, 1}}, point, 1e-3);
  }

  @Test
  void theLastStepOfAQuadraticNeedsNoEvaluation() {
    float[][] point = {{3, -5}};
    int[] evaluations = {0};
    Lbfgs lbfgs = new Lbfgs(1, 2, 4);
    lbfgs.start(
        (p, gradient) -> {
          evaluations[0]++;
          Rows.scaled(p[0], 4, gradient[0]);
          return Planes.dot(p, gradient) / 2;
        },
        point,
        new float[][] {{0.25f, 0.25f}});
    assertEquals(68, lbfgs.expectedFall());
    lbfgs.finish();
    Planes.assertClose(new float[1][2], point, 0);
    assertEquals(1, evaluations[0]);
  }

  @Test
  void exactPreconditionerSolvesAQuadraticInOneStep() {
    float[][] point = {{3}, {-5}};
    Lbfgs lbfgs = new Lbfgs(2, 1, 4);
    lbfgs.start(
        (p, gradient) -> {
          gradient[0][0] = 2 * p[0][0];
          gradient[1][0] = 64 * p[1][0];
          return Planes.dot(p, gradient) / 2;
        },
        point,
        new float[][] {{0.5f}, {1 / 64f}});
    assertEquals(809, lbfgs.step());
    assertEquals(0, lbfgs.value());
  }
}
