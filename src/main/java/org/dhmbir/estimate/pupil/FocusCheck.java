package org.dhmbir.estimate.pupil;

import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.Cells;

/**
 * The verdict on a solve, from the focused image alone.
 *
 * @param score the variance of the image's cells over that of even speckle
 * @param hasStructure whether the image differs from even speckle
 * @param focused whether the solve probably succeeded
 */
public record FocusCheck(double score, boolean hasStructure, boolean focused) {
  /** Judges the mean of |g|² over the looks. */
  public static FocusCheck of(float[][] intensity, Problem problem, double dOverR0) {
    float[][] cells = Cells.means(intensity, problem.width() / 8, problem.height() / 8);
    double fill = problem.aperture().fill();
    Mean variance = new Mean();
    for (float[] row : cells) {
      for (float value : row) {
        variance.add((float) Math.pow(value / fill - 1, 2));
      }
    }
    double score = variance.value() * 64 * fill * problem.looks().size();
    return new FocusCheck(score, score > 2, score > 2);
  }
}
