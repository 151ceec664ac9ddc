package org.dhmbir.estimate.paper;

import org.dhmbir.control.Internal;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Focus;

/** The paper's final stage on its own: the MAP reflectance under the QGGMRF prior. */
@Internal
public final class QggmrfStage {
  /** The model divides by σ_w², so data without noise is given this much. */
  private static final double LEAST_NOISE = 1e-6;

  private QggmrfStage() {}

  /** The reflectance at a fixed phase, for a problem whose noise variance is known. */
  public static float[][] reflectance(
      Problem problem, float[][] phase, PaperParameters parameters, Job job) {
    parameters.checkTogether();
    float[][] intensity = new Focus(phase, job.workers()).intensity(problem.looks());
    // The aperture passes the share mean(a) of both the signal and the noise.
    Grids.scale(intensity, (float) (1 / problem.aperture().fill()));
    Reflectance reflectance =
        new Reflectance(problem.width(), problem.height(), problem.looks().size(), job.workers());
    reflectance.restart(intensity, parameters.get(PaperParameter.GAMMA));
    float noise = noise(problem);
    ReflectancePrior prior = prior(problem, parameters, job);
    converge(() -> reflectance.update(intensity, noise, prior), reflectance, parameters, job);
    return reflectance.values();
  }

  /** σ_w². */
  static float noise(Problem problem) {
    return (float) Math.max(problem.noiseVariance().orElseThrow(), LEAST_NOISE);
  }

  static ReflectancePrior prior(Problem problem, PaperParameters parameters, Job job) {
    return ReflectancePrior.of(
        parameters.get(PaperParameter.P),
        parameters.get(PaperParameter.Q),
        parameters.get(PaperParameter.THRESHOLD),
        parameters.get(PaperParameter.KERNEL),
        problem.width(),
        job.workers());
  }

  /** Repeats an iteration until ε is below ε_T or the cap is reached, and says which it was. */
  static String converge(
      Runnable iteration, Reflectance reflectance, PaperParameters parameters, Job job) {
    int cap = parameters.count(PaperParameter.FINAL_ITERATIONS);
    double tolerance = parameters.get(PaperParameter.TOLERANCE);
    double done = 0;
    for (int k = 1; k <= cap; k++) {
      job.checkpoint(done);
      iteration.run();
      job.preview(reflectance::values);
      double change = reflectance.change();
      if (change < tolerance) {
        return "reflectance changed by less than the tolerance in final iteration " + k;
      }
      // ε falls roughly as 1 / k.
      done = Math.max(done, Math.max((double) k / cap, tolerance / change));
    }
    return "reached the limit of " + cap + " final iterations";
  }
}
