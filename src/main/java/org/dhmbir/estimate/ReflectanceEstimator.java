package org.dhmbir.estimate;

import java.util.Optional;
import org.dhmbir.control.Job;

/**
 * Finds the reflectance once the phase error is known. Results have the field's size, the optical
 * axis in the middle, and the problem's scale.
 */
@FunctionalInterface
public interface ReflectanceEstimator {
  /** The reflectance of a problem whose noise is known, under a phase in the pupil. */
  float[][] reflectance(Problem problem, float[][] phase, Job job);

  /** Its standard error in each pixel, from an estimator that knows it. */
  default Optional<float[][]> standardError(Problem problem, float[][] phase, Job job) {
    return Optional.empty();
  }
}
