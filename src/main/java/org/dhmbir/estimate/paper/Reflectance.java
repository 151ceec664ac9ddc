package org.dhmbir.estimate.paper;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;

/** The reflectance r during EM: its start, its share of the E-step, and its M-step. */
final class Reflectance {
  /** Keeps r, whose mean is about 1, and its powers clear of zero in floats. */
  private static final float FLOOR = 1e-10f;

  private final float[][] values;
  private final float[][] moment;
  private final float[][] previous;
  private final float[] terms;
  private final int looks;
  private final Workers workers;
  private double sigma = 1;

  Reflectance(int width, int height, int looks, Workers workers) {
    values = new float[height][width];
    moment = new float[height][width];
    previous = new float[height][width];
    terms = new float[width];
    this.looks = looks;
    this.workers = workers;
  }

  /** r itself, not a copy. */
  float[][] values() {
    return values;
  }

  /** σ_r. */
  double sigma() {
    return sigma;
  }

  /** Eq. (28): r ← |Aᴴy|² and σ_r ← s(r) / γ. */
  void restart(float[][] intensity, double gamma) {
    double mean = Grids.mean(intensity);
    double squares = 0;
    for (int y = 0; y < values.length; y++) {
      for (int x = 0; x < values[y].length; x++) {
        values[y][x] = intensity[y][x] + FLOOR;
        squares += (intensity[y][x] - mean) * (intensity[y][x] - mean);
      }
    }
    double deviation = Math.sqrt(squares / ((double) values.length * values[0].length - 1));
    // A flat image has no spread, but the prior still needs a scale.
    sigma = Math.max(deviation, 1e-3 * mean + FLOOR) / gamma;
  }

  /** C / σ_w² = r / (r + σ_w²) of Eq. (20): the share of each image sample that is signal. */
  void gain(int y, float noise, float[] gain) {
    float[] r = values[y];
    for (int x = 0; x < gain.length; x++) {
      gain[x] = r[x] / (r[x] + noise);
    }
  }

  /** One sweep of Eq. (23), given |Aᴴy|² at the phase that the E-step used. */
  void update(float[][] intensity, float noise, ReflectancePrior prior) {
    workers.split(
        values.length,
        values[0].length,
        (from, to, share) -> {
          for (int y = from; y < to; y++) {
            gain(y, noise, moment[y]);
            secondMoment(intensity[y], noise, moment[y]);
            System.arraycopy(values[y], 0, previous[y], 0, previous[y].length);
          }
        });
    prior.sweep(values, moment, sigma, looks);
  }

  /** Turns the gain into C + |μ|². */
  private static void secondMoment(float[] intensity, float noise, float[] gain) {
    for (int x = 0; x < gain.length; x++) {
      gain[x] = gain[x] * (noise + gain[x] * intensity[x]) + FLOOR;
    }
  }

  /** ε of Eq. (27) for the last update. */
  double change() {
    double difference = 0;
    double size = 0;
    for (int y = 0; y < values.length; y++) {
      for (int x = 0; x < values[y].length; x++) {
        double step = values[y][x] - previous[y][x];
        difference += step * step;
        size += (double) previous[y][x] * previous[y][x];
      }
    }
    return Math.sqrt(difference / size);
  }

  /** The data's part of Eq. (10) for each sample and look, taking AᴴA = I. */
  double misfit(float[][] intensity, float noise) {
    double sum = 0;
    for (int y = 0; y < values.length; y++) {
      for (int x = 0; x < terms.length; x++) {
        terms[x] = values[y][x] + noise;
      }
      sum += Rows.sumOfLogs(terms);
      for (int x = 0; x < terms.length; x++) {
        terms[x] = intensity[y][x] / terms[x];
      }
      sum += Rows.sum(terms);
    }
    return sum / values.length / values[0].length;
  }
}
