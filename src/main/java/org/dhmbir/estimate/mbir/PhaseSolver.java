package org.dhmbir.estimate.mbir;

import org.dhmbir.control.Job;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;

/** Finds the most probable phase error of one or more looks, with nothing to tune. */
public final class PhaseSolver {
  private PhaseSolver() {}

  /** Solves with an effort from 1 to 3. */
  public static PhaseEstimate solve(Problem problem, int effort, Job job) {
    WorkingGrid grid = new WorkingGrid(problem.aperture());
    Likelihood data = new Likelihood(grid.width(), grid.height(), job.workers());
    data.observe(grid.embed(problem));
    Search search = new Search(grid, data, problem.noiseVariance().orElse(0), job.workers());
    search.run(new Schedule(7 * effort, 0.08, 1.1, 20, 5), job);
    return search.estimate();
  }
}
