package org.dhmbir.estimate.mbir;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.Rows;

/** The speckle likelihood with the variance R held fixed: Σ |g|² / R, up to a constant. */
final class KnownVariance implements ImageCost {
  private final float[][] inverse;
  private final double[] rowCosts;
  private final Workers workers;

  /** Takes over a plane of R, which is raised to a floor. */
  KnownVariance(float[][] variance, float floor, Workers workers) {
    this.workers = workers;
    inverse = variance;
    rowCosts = new double[variance.length];
    for (float[] row : inverse) {
      for (int i = 0; i < row.length; i++) {
        row[i] = 1 / (Math.max(row[i], floor) + HAZE);
      }
    }
  }

  @Override
  public double weigh(float[][] intensity) {
    workers.split(
        inverse.length,
        2 * inverse[0].length,
        (from, to, share) -> {
          for (int x = from; x < to; x++) {
            Rows.multiply(intensity[x], inverse[x]);
            rowCosts[x] = Rows.sum(intensity[x]);
            System.arraycopy(inverse[x], 0, intensity[x], 0, inverse[x].length);
          }
        });
    double cost = 0;
    for (double rowCost : rowCosts) {
      cost += rowCost;
    }
    return cost;
  }
}
