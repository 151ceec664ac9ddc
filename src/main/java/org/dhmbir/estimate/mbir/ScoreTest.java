package org.dhmbir.estimate.mbir;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.Dct2;
import org.dhmbir.numerics.Grids;

/**
 * Rao's score test of a flat phase. If the image is sharp, the cost's gradient in each mode is
 * chance, with about the variance F. An error adds to that in the low modes. A search that is run
 * on chance alone fits the speckle, and blurs a scene of little contrast.
 */
final class ScoreTest {
  /** Modes are pooled in octaves of their radius: below 4, 8, 16, 32 and this. */
  private static final int MODES = 64;

  private static final int OCTAVES = 5;

  /** Sharp simulated scenes give gradients whose squares average 0.4 to this many times F. */
  private static final double CHANCE = 1.2;

  /** An octave must exceed that by so many standard errors. */
  private static final double SIGNIFICANCE = 3;

  /** It must also exceed this ratio, however many modes it has, since F is only approximate. */
  private static final double LEAST_RATIO = 1.5;

  /** In pupils that fill less of their grid than this, chance grows as the speckle does. */
  private static final double LEAST_FILL = 0.6;

  private ScoreTest() {}

  /** Whether the gradient at a flat phase, which is left unchanged, is more than chance. */
  static boolean showsError(
      float[][] gradient, Information fisher, WorkingGrid grid, Workers workers) {
    int modesX = Math.min(MODES, grid.width());
    int modesY = Math.min(MODES, grid.height());
    float[][] scores = new float[modesX][modesY];
    new Dct2(grid.width(), grid.height(), modesX, modesY, workers)
        .analyse(Grids.copy(gradient), scores);
    double[] sums = new double[OCTAVES];
    int[] counts = new int[OCTAVES];
    for (int kx = 0; kx < modesX; kx++) {
      for (int ky = 0; ky < modesY; ky++) {
        int squaredRadius = kx * kx + ky * ky;
        float information = fisher.at(kx, ky);
        if (squaredRadius > 1 && squaredRadius < MODES * MODES && information > 0) {
          int octave = Math.max(0, Math.getExponent((float) squaredRadius) / 2 - 1);
          sums[octave] += scores[kx][ky] * scores[kx][ky] / information;
          counts[octave]++;
        }
      }
    }
    double correlated = Math.max(1, LEAST_FILL / grid.fill());
    for (int octave = 0; octave < OCTAVES; octave++) {
      double chance = CHANCE * (1 + SIGNIFICANCE * Math.sqrt(2.0 / counts[octave]));
      if (sums[octave] / counts[octave] > correlated * Math.max(LEAST_RATIO, chance)) {
        return true;
      }
    }
    return false;
  }
}
