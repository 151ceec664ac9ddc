package org.dhmbir.estimate.reflectance;

import org.dhmbir.control.Job;
import org.dhmbir.estimate.Problem;

/** The reflectance under the patch prior: the variance of the focused field, less the noise. */
public final class Despeckler {
  private Despeckler() {}

  /** The centred reflectance that goes with a phase; the problem's noise must be known. */
  public static float[][] reflectance(
      Problem problem, float[][] phase, double smoothness, Job job) {
    SpeckleImage image = new SpeckleImage(problem, phase, job.workers());
    return image.reflectance(
        new PatchEstimator(
                image.intensity(), image.noise(), problem.looks().size(), smoothness, job.workers())
            .estimate(problem.aperture(), job));
  }
}
