package org.dhmbir.estimate.sharpening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dhmbir.control.Internal;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Lbfgs;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Focus;
import org.dhmbir.optics.Tilt;
import org.dhmbir.optics.Zernike;

/**
 * Image sharpening after Thurman and Fienup, as the paper runs it: Eq. (34) is optimised over
 * Zernike modes, one more radial order at a time, and then over every sample of the phase.
 */
@Internal
public final class Sharpening {
  /** The RMS phase of a first trial step, in radians; the line search adapts from there. */
  private static final double FIRST_MOVE = 0.3;

  private final Problem problem;
  private final Sharpness sharpness;
  private final float[][] phase;
  private final List<Double> costs = new ArrayList<>();

  private Sharpening(Problem problem, Job job) {
    this.problem = problem;
    sharpness = new Sharpness(problem, job.workers());
    phase = new float[problem.height()][problem.width()];
  }

  /** Estimates the phase. It is unwrapped only as far as the Zernike start has unwrapped it. */
  public static PhaseEstimate solve(Problem problem, SharpeningParameters parameters, Job job) {
    Sharpening search = new Sharpening(problem, job);
    double stages = Math.max(1, parameters.order());
    float[] coefficients = new float[0];
    for (int order = 2; order <= parameters.order(); order++) {
      Job part = job.part((order - 2) / stages, (order - 1) / stages, "Zernike order " + order);
      coefficients = Arrays.copyOf(coefficients, Zernike.count(order));
      search.overModes(order, coefficients, parameters.orderIterations(), part);
    }
    double move = FIRST_MOVE * Math.sqrt((double) problem.aperture().area());
    boolean ranOut =
        search.descend(
            new ConjugateGradient(search.sharpness, search.phase, move),
            parameters.iterations(),
            job.part(1 - 1 / stages, 1, "Point by point"));
    Tilt.remove(search.phase, problem.aperture());
    return PhaseEstimate.atPupil(
        search.phase,
        search.costs,
        ranOut ? "finished its iterations" : "no step made the image sharper");
  }

  /** The baseline's image: |g|² with its speckle, less the noise floor, on the model's scale. */
  public static float[][] reflectance(Problem problem, float[][] phase, Job job) {
    float[][] image = new Focus(phase, job.workers()).intensity(problem.looks());
    float fill = (float) problem.aperture().fill();
    float noise = (float) problem.noiseVariance().orElseThrow();
    for (float[] row : image) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Math.max(0, row[x] / fill - noise);
      }
    }
    return image;
  }

  /** Improves the coefficients in place, all but piston and tilt, and leaves their phase. */
  private void overModes(int order, float[] coefficients, int iterations, Job job) {
    Zernike modes = new Zernike(problem.aperture(), order);
    float[][] slopes = new float[problem.height()][problem.width()];
    Lbfgs.Objective objective =
        (point, gradient) -> {
          synthesise(modes, point[0]);
          double cost = sharpness.evaluate(phase, slopes);
          double[] projected = modes.project(slopes);
          for (int i = Zernike.count(1); i < projected.length; i++) {
            gradient[0][i] = (float) projected[i];
          }
          return cost;
        };
    float[][] point = {coefficients};
    descend(new ConjugateGradient(objective, point, FIRST_MOVE), iterations, job);
    synthesise(modes, coefficients);
  }

  private void synthesise(Zernike modes, float[] coefficients) {
    double[] precise = new double[coefficients.length];
    Arrays.setAll(precise, i -> coefficients[i]);
    modes.synthesise(precise, phase);
  }

  /** Tells whether it took all its iterations. */
  private boolean descend(ConjugateGradient search, int iterations, Job job) {
    for (int k = 0; k < iterations; k++) {
      job.checkpoint((double) k / iterations);
      if (!search.step()) {
        return false;
      }
      costs.add(search.value());
      job.preview(this::image);
    }
    return true;
  }

  private float[][] image() {
    float[][] image =
        Grids.rolled(sharpness.amplitude(), problem.width() / 2, problem.height() / 2);
    for (float[] row : image) {
      Rows.multiply(row, row);
    }
    return image;
  }
}
