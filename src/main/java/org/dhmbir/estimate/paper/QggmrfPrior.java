package org.dhmbir.estimate.paper;

import java.util.Arrays;
import org.dhmbir.control.Workers;

/** The QGGMRF prior of Eq. (14), with a line search over all positive values at each pixel. */
final class QggmrfPrior implements ReflectancePrior {
  private final Workers workers;
  private final QggmrfSearch[] searches;

  QggmrfPrior(QggmrfPotential potential, Neighbourhood neighbourhood, Workers workers) {
    this.workers = workers;
    searches = new QggmrfSearch[workers.count()];
    Arrays.setAll(searches, share -> new QggmrfSearch(potential, neighbourhood));
  }

  @Override
  public void sweep(float[][] reflectance, float[][] moment, double sigma, int looks) {
    for (QggmrfSearch search : searches) {
      search.scale(sigma, looks);
    }
    Neighbourhood.sweep(
        reflectance,
        workers,
        (y, first, share) -> {
          float[] row = reflectance[y];
          for (int x = first; x < row.length; x += 2) {
            row[x] = searches[share].minimum(reflectance, x, y, moment[y][x]);
          }
        });
  }
}
