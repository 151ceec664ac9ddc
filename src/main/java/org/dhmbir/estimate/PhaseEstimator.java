package org.dhmbir.estimate;

import org.dhmbir.control.Job;

/** Finds the phase error. One that follows a stream remembers its earlier calls. */
@FunctionalInterface
public interface PhaseEstimator {
  /** The screens of a problem, which is left unchanged. */
  PhaseEstimate estimate(Problem problem, Job job);
}
