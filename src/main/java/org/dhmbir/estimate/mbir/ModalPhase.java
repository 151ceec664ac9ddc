package org.dhmbir.estimate.mbir;

import java.util.Arrays;
import java.util.List;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.Dct2;
import org.dhmbir.numerics.Lbfgs;
import org.dhmbir.numerics.Rows;

/**
 * A phase φ = IDCT(z) of a fixed number of low modes, and the descent that minimises the data's
 * cost plus ½ Σ z² / P, preconditioned by 1 / (1/P + F). In a stream the prior is centred on the
 * past.
 */
final class ModalPhase {
  /** Steps that L-BFGS remembers; more gain nothing in the few iterations of a stage. */
  private static final int MEMORY = 5;

  private final Dct2 dct;
  private final Lbfgs optimiser;
  private final float[][] modes;
  private final float[][] precision;
  private final float[][] information;
  private final float[][] preconditioner;
  private final float[][] centre;
  private final float[] pull;
  private final float[] offset;
  private final float[] penalty;
  private final float[][] plane;

  /** A flat phase. {@code plane} is scratch space of the grid's size. */
  ModalPhase(int modesX, int modesY, float[][] plane, Workers workers) {
    this.plane = plane;
    dct = new Dct2(plane[0].length, plane.length, modesX, modesY, workers);
    optimiser = new Lbfgs(modesX, modesY, MEMORY);
    modes = new float[modesX][modesY];
    precision = new float[modesX][modesY];
    information = new float[modesX][modesY];
    preconditioner = new float[modesX][modesY];
    centre = new float[modesX][modesY];
    pull = new float[modesY];
    offset = new float[modesY];
    penalty = new float[modesY];
  }

  /** This phase with another number of modes. */
  ModalPhase resized(int modesX, int modesY, Workers workers) {
    if (modesX == modes.length && modesY == pull.length) {
      return this;
    }
    ModalPhase resized = new ModalPhase(modesX, modesY, plane, workers);
    for (int kx = 0; kx < Math.min(modesX, modes.length); kx++) {
      System.arraycopy(modes[kx], 0, resized.modes[kx], 0, Math.min(modesY, pull.length));
    }
    return resized;
  }

  /** z, indexed [kx][ky]; changes act on this phase. */
  float[][] modes() {
    return modes;
  }

  /** φ, in the scratch plane. */
  float[][] phase() {
    dct.synthesise(modes, plane);
    return plane;
  }

  /** Sets the prior and the preconditioner of the next descent. */
  void prepare(PhasePrior prior, Information fisher) {
    inform(fisher);
    for (int kx = 0; kx < modes.length; kx++) {
      for (int ky = 0; ky < pull.length; ky++) {
        precision[kx][ky] = 1 / prior.variance(kx, ky);
        preconditioner[kx][ky] = 1 / (precision[kx][ky] + information[kx][ky]);
      }
    }
    preconditioner[0][0] = 0;
  }

  /** Sets the information that {@link #carry} goes by. */
  void inform(Information fisher) {
    for (int kx = 0; kx < modes.length; kx++) {
      fisher.fillRow(kx, information[kx]);
    }
  }

  /**
   * Makes this frame's posterior the next frame's prior, as a Kalman filter does. A screen that
   * moves by {@code wind} samples in an unknown direction leaves a mode the correlation ρ with its
   * past, so that it has the mean ρz and the variance (1 − ρ²) P + ρ² C, where C is the
   * posterior's.
   */
  void carry(PhasePrior prior, double wind) {
    float turnX = (float) (Math.PI * wind / plane[0].length);
    float turnY = (float) (Math.PI * wind / plane.length);
    for (int kx = 0; kx < modes.length; kx++) {
      for (int ky = kx == 0 ? 1 : 0; ky < pull.length; ky++) {
        float rho = 1 / (1 + (kx * turnX * kx * turnX + ky * turnY * ky * turnY) / 4);
        float variance =
            (1 - rho * rho) * prior.variance(kx, ky) + rho * rho * preconditioner[kx][ky];
        centre[kx][ky] = rho * modes[kx][ky];
        precision[kx][ky] = 1 / variance;
        preconditioner[kx][ky] = 1 / (precision[kx][ky] + information[kx][ky]);
      }
    }
  }

  /** How far the last descent left the prior's mean, squared, over what that prior expects. */
  double surprise() {
    double seen = Float.MIN_NORMAL;
    double expected = Float.MIN_NORMAL;
    for (int kx = 0; kx < modes.length; kx++) {
      for (int ky = kx == 0 ? 1 : 0; ky < pull.length; ky++) {
        float degree = information[kx][ky] * preconditioner[kx][ky];
        float step = modes[kx][ky] - centre[kx][ky];
        seen += degree * step * step * precision[kx][ky];
        expected += degree * degree;
      }
    }
    return seen / expected;
  }

  /** Lets a prior learn from the modes that the last descent found. */
  void teach(PhasePrior prior) {
    prior.learn(modes, information);
  }

  /**
   * Descends until two steps together gain less than {@code tolerance} nats, and tells whether that
   * came within the iteration limit. The cost after each step is added to {@code costs}.
   */
  boolean descend(
      Likelihood data, ImageCost cost, int limit, double tolerance, List<Double> costs, Job job) {
    optimiser.start((z, gradient) -> evaluate(data, cost, z, gradient), modes, preconditioner);
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < limit; iteration++) {
      job.checkpoint((double) iteration / limit);
      double gain = optimiser.step();
      costs.add(optimiser.value());
      if (gain == 0 || gain + previous < tolerance) {
        return true;
      }
      previous = gain;
    }
    return false;
  }

  /** The negative log-posterior at z and its gradient. */
  double evaluate(Likelihood data, ImageCost cost, float[][] z, float[][] gradient) {
    dct.synthesise(z, plane);
    double value = data.evaluate(plane, cost);
    dct.analyse(plane, gradient);
    Arrays.fill(penalty, 0);
    for (int kx = 0; kx < z.length; kx++) {
      Rows.combine(1, z[kx], -1, centre[kx], offset);
      System.arraycopy(offset, 0, pull, 0, pull.length);
      Rows.multiply(pull, precision[kx]);
      Rows.addScaled(gradient[kx], 1, pull);
      Rows.addProduct(penalty, pull, offset);
    }
    return value + Rows.sum(penalty) / 2;
  }
}
