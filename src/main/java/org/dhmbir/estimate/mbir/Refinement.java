package org.dhmbir.estimate.mbir;

import java.util.ArrayList;
import java.util.List;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.VarianceEstimator;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;

/**
 * Descends against the despeckled image, whose edges are sharper than a window leaves them. Plain
 * alternation between the two creeps, so each round starts further along the last one's step.
 */
final class Refinement {
  /** The least noise that is assumed, as a share of the power; less fits the residual blur. */
  private static final double LEAST_NOISE = 0.08;

  /** A round ends when it gains less, in the search's unit; half of it gained nothing. */
  private static final double TOLERANCE = 8e-4;

  /** The most steps of a single round, and of each of several, whose R is soon out of date. */
  private static final int SINGLE_ITERATIONS = 20;

  private static final int ROUND_ITERATIONS = 6;

  /** The share of the last round's step that is taken again; tried on dim simulated scenes. */
  private static final float MOMENTUM = 0.8f;

  private final Likelihood data;
  private final ModalPhase modal;
  private final WorkingGrid grid;
  private final double noise;

  Refinement(Likelihood data, ModalPhase modal, WorkingGrid grid, double noise) {
    this.data = data;
    this.modal = modal;
    this.grid = grid;
    this.noise = noise;
  }

  /** Runs so many rounds, and returns their descents. */
  List<Descent> run(VarianceEstimator despeckler, int rounds, double toleranceUnit, Job job) {
    Descent.Limits limits =
        new Descent.Limits(
            rounds == 1 ? SINGLE_ITERATIONS : ROUND_ITERATIONS, toleranceUnit * TOLERANCE);
    modal.stiffen(Refinement::stiffness);
    Aperture transposed = grid.transposedAperture(job.workers());
    List<Descent> descents = new ArrayList<>();
    float[][] point = modal.point();
    float[][] previous = point;
    for (int round = 0; round < rounds; round++) {
      Job part = job.part((double) round / rounds, (round + 1.0) / rounds);
      float[][] current = rounds == 1 ? point : Grids.copy(point);
      for (int kx = 0; round > 0 && kx < point.length; kx++) {
        Rows.combine(1 + MOMENTUM, current[kx], -MOMENTUM, previous[kx], point[kx]);
      }
      previous = current;
      ImageCost cost = cost(despeckler, transposed, part.part(0, 0.6));
      descents.add(modal.descend(data, cost, limits, part.part(0.6, 1)));
    }
    return descents;
  }

  /**
   * The search's F is that of a softer image. This fits the curvature measured on simulated data.
   */
  private static float stiffness(int kx, int ky) {
    return 1 + 40 / (8 + (float) Math.sqrt(kx * kx + ky * ky));
  }

  private ImageCost cost(VarianceEstimator despeckler, Aperture transposed, Job job) {
    float[][] intensity = data.focus(modal.phase());
    job.preview(() -> grid.centred(intensity));
    float fill = (float) grid.fill();
    Grids.scale(intensity, 1 / fill);
    float[][] variance =
        despeckler.variance(
            new VarianceEstimator.Image(intensity, noise, data.looks(), transposed), job);
    Grids.scale(variance, fill);
    KnownVariance cost = new KnownVariance(variance, job.workers());
    cost.invert((float) Math.max(noise, LEAST_NOISE) * fill);
    return cost;
  }
}
