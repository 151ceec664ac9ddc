package org.dhmbir.estimate.mbir;

import org.dhmbir.control.Job;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;

/** Follows a changing phase error by solving each frame afresh. */
public final class PhaseTracker {
  private final int effort;

  /** Tracks with an effort from 1 to 3. */
  public PhaseTracker(int effort) {
    this.effort = effort;
  }

  /** The phase error of the next frame. */
  public PhaseEstimate next(Problem frame, Job job) {
    return PhaseSolver.solve(frame, effort, job);
  }
}
