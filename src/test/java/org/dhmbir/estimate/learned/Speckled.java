package org.dhmbir.estimate.learned;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.estimate.Problem;
import org.dhmbir.estimate.ReflectanceEstimator;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;

/** A scene under speckle and noise, with no phase error. Results are in the scene's units. */
final class Speckled {
  private static final double NORMAL_90 = 1.645;

  private final float[][] scene;
  private final Problem problem;
  private final float power;

  Speckled(float[][] scene, Aperture aperture, double noise, int looks, long seed) {
    this.scene = scene;
    Random random = new Random(seed);
    int width = aperture.width();
    int height = aperture.height();
    float[][] mask = aperture.mask();
    List<ComplexGrid> fields = new ArrayList<>();
    double sum = 0;
    while (fields.size() < looks) {
      ComplexGrid image = new ComplexGrid(width, height);
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          double deviation = Math.sqrt((scene[y][x] + noise) / 2);
          image.re[y][x] = (float) (deviation * random.nextGaussian());
          image.im[y][x] = (float) (deviation * random.nextGaussian());
        }
      }
      ComplexGrid field = image.rolled(-(width / 2), -(height / 2));
      new Fft2(width, height, Workers.SERIAL).forward(field);
      for (int y = 0; y < height; y++) {
        Rows.multiply(field.re[y], mask[y]);
        Rows.multiply(field.im[y], mask[y]);
      }
      sum += Grids.dot(field.power(), mask);
      fields.add(field);
    }
    power = (float) (sum / looks / (double) aperture.area());
    for (ComplexGrid field : fields) {
      Grids.scale(field.re, (float) (1 / Math.sqrt(power)));
      Grids.scale(field.im, (float) (1 / Math.sqrt(power)));
    }
    problem = new Problem(fields, aperture, OptionalDouble.of(noise / power));
  }

  /** Through the largest round pupil that fits. */
  static Speckled round(float[][] scene, double snr, int looks, long seed) {
    Aperture circle = Aperture.inscribed(scene[0].length, scene.length);
    return new Speckled(scene, circle, Grids.mean(scene) / snr, looks, seed);
  }

  static float[][] even(int width, int height, float level) {
    float[][] scene = new float[height][width];
    Arrays.stream(scene).forEach(row -> Arrays.fill(row, level));
    return scene;
  }

  /** The mean reflectance that this speckle happens to show. */
  double seenMean() {
    return power * (1 - problem.noiseVariance().orElseThrow());
  }

  float[][] reflectance(ReflectanceEstimator estimator) {
    float[][] result = estimator.reflectance(problem, flat(), Job.SERIAL);
    Grids.scale(result, power);
    return result;
  }

  float[][] standardError(ReflectanceEstimator estimator) {
    float[][] result = estimator.standardError(problem, flat(), Job.SERIAL).orElseThrow();
    Grids.scale(result, power);
    return result;
  }

  private float[][] flat() {
    return new float[problem.height()][problem.width()];
  }

  /** The norm of an estimate's error over the scene's, with no scale or shift fitted. */
  double nrmse(float[][] estimate) {
    double norm = Grids.dot(scene, scene);
    return Math.sqrt(1 + (Grids.dot(estimate, estimate) - 2 * Grids.dot(estimate, scene)) / norm);
  }

  /** The share of the lit pixels whose 90 % interval holds the truth; black is easier. */
  double coverage(ReflectanceEstimator estimator) {
    float[][] estimate = reflectance(estimator);
    float[][] error = standardError(estimator);
    double held = 0;
    int lit = 0;
    for (int y = 0; y < scene.length; y++) {
      for (int x = 0; x < scene[y].length; x++) {
        if (scene[y][x] > 0) {
          lit++;
          held += Math.abs(estimate[y][x] - scene[y][x]) <= NORMAL_90 * error[y][x] ? 1 : 0;
        }
      }
    }
    return held / lit;
  }

  /**
   * The share of their excess over an even surface that 64 squares keep in an estimate, on average.
   *
   * @param contrast their reflectance over the surface's
   */
  static double keptShare(ReflectanceEstimator estimator, int side, double contrast, int looks) {
    float[][] squares = new float[256][256];
    float[][] scene = even(256, 256, 1);
    for (int i = 0; i < 64; i++) {
      // The uneven steps put the squares at every place within the network's coarser samples.
      int left = i % 8 * 31 + 8;
      int top = i / 8 * 29 + 12;
      for (int y = top; y < top + side; y++) {
        Arrays.fill(squares[y], left, left + side, 1f / (64 * side * side));
        Arrays.fill(scene[y], left, left + side, (float) contrast);
      }
    }
    Speckled data = new Speckled(scene, Aperture.inscribed(256, 256), 0.01, looks, 1);
    return (Grids.dot(data.reflectance(estimator), squares) - 1) / (contrast - 1);
  }
}
