package org.dhmbir.estimate.mbir;

import java.util.ArrayList;
import java.util.List;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.Grids;

/** Adds the vortices that the data show to a phase, one by one, while each lowers the cost. */
final class VortexTrials {
  /** A trial costs a quarter of a search, so the first is made only for this significance. */
  private static final double FIRST_SIGNIFICANCE = 9;

  private static final double LATER_SIGNIFICANCE = 3;

  /** What a vortex must gain, in nats; fitted to noise, one gains up to about this much. */
  private static final double LEAST_GAIN = 40;

  private static final int MOST_VORTICES = 30;

  private final Likelihood data;
  private final ModalPhase modal;
  private final ImageCost cost;
  private final WorkingGrid grid;

  /** For a phase at a minimum of the cost. */
  VortexTrials(Likelihood data, ModalPhase modal, ImageCost cost, WorkingGrid grid) {
    this.data = data;
    this.modal = modal;
    this.cost = cost;
    this.grid = grid;
  }

  /** Returns the descents that were kept: none if the data show no vortex. */
  List<Descent> run(Jumps jumps, Descent.Limits limits, Job job) {
    // What a descent leaves unconverged shows more in more samples.
    double first = FIRST_SIGNIFICANCE * Math.max(1, Math.pow(grid.area() / (256 * 256), 0.3));
    if (likeliest().significance() < first) {
      return List.of();
    }
    List<Descent> kept = new ArrayList<>(List.of(modal.descend(data, cost, limits, job)));
    for (int added = 0; added < MOST_VORTICES; added++) {
      Vortex vortex = likeliest();
      if (vortex.significance() < (added == 0 ? first : LATER_SIGNIFICANCE)) {
        break;
      }
      float[][] point = Grids.copy(modal.point());
      Runnable undo = jumps.add(vortex, modal.phase());
      Descent trial = modal.descend(data, cost, limits, job);
      if (trial.cost() > kept.get(added).cost() - LEAST_GAIN - limits.tolerance()) {
        undo.run();
        System.arraycopy(point, 0, modal.point(), 0, point.length);
        break;
      }
      kept.add(trial);
    }
    return kept;
  }

  private Vortex likeliest() {
    return Vortex.likeliest(data, modal, cost, grid.area());
  }
}
