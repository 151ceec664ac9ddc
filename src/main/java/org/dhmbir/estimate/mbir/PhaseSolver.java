package org.dhmbir.estimate.mbir;

import org.dhmbir.control.Job;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;

/** Finds the most probable phase error of one or more looks, with nothing to tune. */
public final class PhaseSolver {
  private PhaseSolver() {}

  /** Solves with an effort from 1 to 3. */
  public static PhaseEstimate solve(Problem problem, int effort, Job job) {
    return search(problem, effort, job).estimate();
  }

  /** A finished search, from which a stream may go on. */
  static Search search(Problem problem, int effort, Job job) {
    Search search = new Search(problem, job.workers());
    Schedule schedule = Schedule.of(problem.noiseVariance().orElse(0), problem.looks().size());
    if (effort == 1) {
      search.run(schedule, job.part(0, 0.7));
    } else {
      search.runMany(schedule, effort * effort, job.part(0, 0.7));
    }
    search.refine(job.part(0.7, 1));
    return search;
  }
}
