package org.dhmbir.estimate.reflectance;

import org.dhmbir.control.Job;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.optics.Focus;

/** Estimates the reflectance as the local mean of the focused intensity, less the noise. */
public final class Despeckler {
  private Despeckler() {}

  /** The centred reflectance that goes with a phase; the problem's noise must be known. */
  public static float[][] reflectance(
      Problem problem, float[][] phase, double smoothness, Job job) {
    float[][] intensity = new Focus(phase, job.workers()).intensity(problem.looks());
    float[][] result = GaussianBlur.of(intensity, 1.2 * Math.sqrt(smoothness), job.workers());
    double noise = problem.noiseVariance().orElseThrow();
    double fill = problem.aperture().fill();
    for (float[] row : result) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) Math.max(0, row[x] / fill - noise);
      }
    }
    return result;
  }
}
