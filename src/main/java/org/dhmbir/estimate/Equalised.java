package org.dhmbir.estimate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;

/**
 * A problem filtered so that its speckle and its noise are nearly white, with the same phase error.
 *
 * <p>The image is first divided by the root of the noise map, which is smooth and so only shades
 * the scene. The pupil is then weighted by a / (a² s + σ²), for the signal's power s. That undoes
 * the amplitude where the light is strong, and mutes the samples that hold only noise.
 */
public final class Equalised {
  /** Amplitudes are undone down to this share of the mean power; below it leaked light prevails. */
  private static final double LEAST_POWER = 0.02;

  /**
   * The noise counts this much more, since a is least certain where it is small; 1 to 3 do alike.
   */
  private static final double NOISE_MARGIN = 1.5;

  /** The signal's share of the power is taken as at least this, to keep ratios finite. */
  private static final double LEAST_SIGNAL = 0.01;

  private final Problem given;
  private final Problem problem;

  /** The given problem's reflectance in one unit of the filtered one's, where the map is 1. */
  private double scale = 1;

  private Equalised(Problem given, Workers workers) {
    this.given = given;
    problem = given.amplitude().isEmpty() && given.noiseMap().isEmpty() ? given : filtered(workers);
  }

  /** Filters a copy of the looks; nothing is copied if the light and the noise are even. */
  public static Equalised of(Problem problem, Workers workers) {
    return new Equalised(problem, workers);
  }

  /** An estimator that gives another the filtered problem, and restores what that returns. */
  public static ReflectanceEstimator around(ReflectanceEstimator estimator) {
    return new ReflectanceEstimator() {
      @Override
      public float[][] reflectance(Problem problem, float[][] phase, Job job) {
        Equalised even = of(problem, job.workers());
        return even.restore(estimator.reflectance(even.problem, phase, job));
      }

      @Override
      public Optional<float[][]> standardError(Problem problem, float[][] phase, Job job) {
        Equalised even = of(problem, job.workers());
        return estimator.standardError(even.problem, phase, job).map(even::restore);
      }
    };
  }

  /** The filtered problem: the same aperture, a mean power of 1, no amplitude and no noise map. */
  public Problem problem() {
    return problem;
  }

  /** Turns a reflectance of the filtered problem into the given one's, in place. */
  public float[][] restore(float[][] reflectance) {
    Grids.scale(reflectance, (float) scale);
    given.noiseMap().ifPresent(map -> multiply(reflectance, map));
    return reflectance;
  }

  private Problem filtered(Workers workers) {
    List<ComplexGrid> looks = given.looks().stream().map(ComplexGrid::copy).toList();
    given.noiseMap().ifPresent(map -> whitenNoise(looks, map, workers));
    double noise = given.noiseVariance().orElse(0);
    double area = (double) given.aperture().area();
    float[][] amplitude = given.amplitude().orElseGet(given.aperture()::mask);
    double signal = Math.max(LEAST_SIGNAL, power(looks) - noise);
    float[][] weights = weights(amplitude, signal, noise);
    for (ComplexGrid look : looks) {
      multiply(look.re, weights);
      multiply(look.im, weights);
    }
    double power = power(looks);
    for (ComplexGrid look : looks) {
      Grids.scale(look.re, (float) (1 / Math.sqrt(power)));
      Grids.scale(look.im, (float) (1 / Math.sqrt(power)));
    }
    double noiseGain = Grids.dot(weights, weights) / area / power;
    // The measured powers keep the total light right, whatever the error of the amplitude.
    scale = signal / Math.max(LEAST_SIGNAL, 1 - noise * noiseGain);
    return new Problem(
        looks,
        given.aperture(),
        given.noiseVariance().isPresent()
            ? OptionalDouble.of(noise * noiseGain)
            : OptionalDouble.empty());
  }

  private double power(List<ComplexGrid> looks) {
    double sum = 0;
    for (ComplexGrid look : looks) {
      sum += Grids.dot(look.re, look.re) + Grids.dot(look.im, look.im);
    }
    return sum / looks.size() / (double) given.aperture().area();
  }

  private static float[][] weights(float[][] amplitude, double signal, double noise) {
    float floor = (float) Math.max(LEAST_POWER, NOISE_MARGIN * noise / signal);
    float[][] weights = Grids.copy(amplitude);
    for (float[] row : weights) {
      for (int x = 0; x < row.length; x++) {
        row[x] /= row[x] * row[x] + floor;
      }
    }
    return weights;
  }

  private void whitenNoise(List<ComplexGrid> looks, float[][] map, Workers workers) {
    float[][] gain = Grids.rolled(map, -(given.width() / 2), -(given.height() / 2));
    for (float[] row : gain) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) (1 / Math.sqrt(row[x]));
      }
    }
    Fft2 fft = new Fft2(given.width(), given.height(), workers);
    for (ComplexGrid look : looks) {
      fft.inverse(look);
      multiply(look.re, gain);
      multiply(look.im, gain);
      fft.forward(look);
    }
  }

  private static void multiply(float[][] plane, float[][] factors) {
    for (int y = 0; y < plane.length; y++) {
      Rows.multiply(plane[y], factors[y]);
    }
  }
}
