package org.dhmbir.estimate.mbir;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.Rows;

/** The speckle likelihood with the variance R held fixed: Σ |g|² / R, up to a constant. */
final class KnownVariance implements ImageCost {
  private final float[][] inverse;
  private final double[] rowCosts;
  private final Workers workers;

  /** Works in a plane that the caller fills with R, and then has inverted. */
  KnownVariance(float[][] variance, Workers workers) {
    this.workers = workers;
    inverse = variance;
    rowCosts = new double[variance.length];
  }

  /** Takes the R that the plane holds now, raised to a floor. */
  void invert(float floor) {
    for (float[] row : inverse) {
      for (int i = 0; i < row.length; i++) {
        row[i] = 1 / (Math.max(row[i], floor) + STRAY_LIGHT);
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
            rowCosts[x] = Rows.quickSum(intensity[x]);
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
