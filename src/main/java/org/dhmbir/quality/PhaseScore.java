package org.dhmbir.quality;

import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Tilt;

/**
 * How near an estimated phase is to the true one.
 *
 * @param strehl the peak Strehl ratio of Eq. (32)
 * @param residualRms the RMS of the residual, in radians
 * @param residual estimate less truth, without piston and tilt (Eq. 35), wrapped to ±π, NaN outside
 *     the true aperture; it has the estimate's size
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
public record PhaseScore(double strehl, double residualRms, float[][] residual) {
  /** A bound only: each refit lowers the sum of squares, and a few settle it. */
  private static final int MOST_REFITS = 20;

  /**
   * Scores an estimate over the true aperture. Where it is NaN, it corrects nothing.
   *
   * @param truth NaN outside the aperture. If its size differs, both span the same frame, and the
   *     nearest true sample is used.
   */
  public static PhaseScore of(float[][] estimate, float[][] truth, Job job) {
    int width = estimate[0].length;
    int height = estimate.length;
    float[][] residual = new float[height][width];
    ComplexGrid pupil = new ComplexGrid(width, height);
    for (int y = 0; y < height; y++) {
      float[] row = truth[nearest(y, height, truth.length)];
      for (int x = 0; x < width; x++) {
        float guess = Float.isFinite(estimate[y][x]) ? estimate[y][x] : 0;
        residual[y][x] = guess - row[nearest(x, width, row.length)];
        if (Float.isFinite(residual[y][x])) {
          pupil.re[y][x] = (float) Math.cos(residual[y][x]);
          pupil.im[y][x] = (float) Math.sin(residual[y][x]);
        }
      }
    }
    Aperture aperture = new Aperture(width, height, (x, y) -> Float.isFinite(residual[y][x]));
    if (aperture.area() == 0) {
      throw new InputException("the true phase is NaN everywhere; give the phase of a simulation");
    }
    Peak peak = Peak.of(pupil, job);
    double squares = subtractWrapped(residual, peak.tilt());
    for (int refit = 0; refit < MOST_REFITS; refit++) {
      job.checkpoint(1);
      double before = squares;
      squares = subtractWrapped(residual, Tilt.fit(residual, aperture));
      if (squares > (1 - 1e-6) * before) {
        break;
      }
    }
    double area = (double) aperture.area();
    double amplitude = Math.min(1, peak.amplitude() / area);
    return new PhaseScore(amplitude * amplitude, Math.sqrt(squares / area), residual);
  }

  /** Eq. (33): the Strehl ratio left by pistons on a grid of so many points across the pupil. */
  public static double fittingLimit(double dOverR0, double pointsAcross) {
    return Math.exp(-1.26 * Math.pow(dOverR0 / pointsAcross, 5.0 / 3));
  }

  /** D in samples: the shorter width of the part of a true phase that is not NaN. */
  public static int diameter(float[][] truth) {
    return new Aperture(truth[0].length, truth.length, (x, y) -> Float.isFinite(truth[y][x]))
        .diameter();
  }

  private static int nearest(int index, int length, int otherLength) {
    return (int) Math.min(otherLength - 1L, Math.round((double) index * otherLength / length));
  }

  /** Takes a plane from the residual, wraps it, and returns its sum of squares. */
  private static double subtractWrapped(float[][] residual, Tilt tilt) {
    double squares = 0;
    for (int y = 0; y < residual.length; y++) {
      for (int x = 0; x < residual[y].length; x++) {
        double turns = (residual[y][x] - tilt.at(x, y)) / (2 * Math.PI);
        double wrapped = 2 * Math.PI * (turns - Math.floor(turns + 0.5));
        residual[y][x] = (float) wrapped;
        squares += Double.isNaN(wrapped) ? 0 : wrapped * wrapped;
      }
    }
    return squares;
  }
}
