package org.dhmbir.estimate.learned;

import java.util.Arrays;
import java.util.Optional;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.Problem;
import org.dhmbir.estimate.ReflectanceEstimator;
import org.dhmbir.estimate.VarianceEstimator;
import org.dhmbir.estimate.reflectance.Glints;
import org.dhmbir.estimate.reflectance.Smoothing;
import org.dhmbir.estimate.reflectance.SpeckleImage;

/**
 * The reflectance under the learned prior, and its standard error.
 *
 * @param smoothness 1 for the network's own estimate, or more for a smoother one
 * @param effort 1 runs the network once; 2 and 3 take its mean over 4 and 8 mirror images
 */
public record LearnedDespeckler(double smoothness, int effort) implements ReflectanceEstimator {
  /** A normal error lies within this many standard errors in 90 % of cases. */
  private static final float NORMAL_90 = 1.645f;

  @Override
  public float[][] reflectance(Problem problem, float[][] phase, Job job) {
    SpeckleImage image = new SpeckleImage(problem, phase, job.workers());
    Glints glints = new Glints(image.intensity(), problem.looks().size());
    float[][] variance = predict(problem, image, job.part(0, 0.9)).variance();
    return image.reflectance(
        glints.restore(Smoothing.of(variance, image.intensity(), smoothness, job.part(0.9, 1))));
  }

  /**
   * Three errors add in quadrature: the network's own, the distance that the smoothness moves the
   * estimate, and the speckle of a glint, which no neighbour averages.
   */
  @Override
  public Optional<float[][]> standardError(Problem problem, float[][] phase, Job job) {
    SpeckleImage image = new SpeckleImage(problem, phase, job.workers());
    int looks = problem.looks().size();
    Glints glints = new Glints(image.intensity(), looks);
    Prediction prediction = predict(problem, image, job.part(0, 0.9));
    float[][] variance = prediction.variance();
    float[][] smoothed = Smoothing.of(variance, image.intensity(), smoothness, job.part(0.9, 1));
    float[][] error = glints.restore(new float[variance.length][variance[0].length]);
    float[][] interval = prediction.relativeInterval();
    for (int y = 0; y < error.length; y++) {
      for (int x = 0; x < error[y].length; x++) {
        double own = interval[y][x] * variance[y][x] / NORMAL_90;
        double moved = smoothed[y][x] - variance[y][x];
        double glint = error[y][x];
        error[y][x] = (float) Math.log(own * own + moved * moved + glint * glint / looks) / 2;
      }
    }
    // Enlarging the logarithm keeps the error positive beside a glint.
    float[][] enlarged = image.enlarged(error);
    for (float[] row : enlarged) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) Math.exp(row[x]);
      }
    }
    return Optional.of(enlarged);
  }

  /** The network as the {@link VarianceEstimator} of a search for the phase. */
  public static float[][] variance(VarianceEstimator.Image image, Job job) {
    float[][] intensity = image.intensity();
    Glints glints = new Glints(intensity, image.looks());
    float[][] noise = new float[intensity.length][intensity[0].length];
    Arrays.stream(noise).forEach(row -> Arrays.fill(row, (float) image.noise()));
    Conditions conditions =
        Conditions.of(image.aperture(), intensity[0].length, intensity.length, image.looks());
    return glints.restore(Prediction.of(intensity, noise, conditions, job).variance());
  }

  private Prediction predict(Problem problem, SpeckleImage image, Job job) {
    float[][] intensity = image.intensity();
    Conditions conditions =
        Conditions.of(
            problem.aperture(), intensity[0].length, intensity.length, problem.looks().size());
    int views = effort == 1 ? 1 : 4 * (effort - 1);
    return Prediction.meanOfViews(intensity, image.noise(), conditions, views, job);
  }
}
