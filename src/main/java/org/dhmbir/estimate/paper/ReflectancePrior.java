package org.dhmbir.estimate.paper;

import org.dhmbir.control.Workers;

/** A prior on the reflectance, with the coordinate descent that minimises Eq. (23) under it. */
interface ReflectancePrior {
  /** The QGGMRF prior; p = q = 2 is Gaussian, and has a much faster update. */
  static ReflectancePrior of(
      double p, double q, double threshold, double kernel, int width, Workers workers) {
    Neighbourhood neighbourhood = new Neighbourhood(kernel);
    return p == 2 && q == 2
        ? new GaussianPrior(neighbourhood, width, workers)
        : new QggmrfPrior(new QggmrfPotential(p, q, threshold), neighbourhood, workers);
  }

  /**
   * Moves each pixel in turn to the minimum of L · (log r + v / r) + Σ b ρ((r − r_j) / σ_r).
   *
   * @param moment v = C + |μ|², positive; with L looks, its mean over them
   */
  void sweep(float[][] reflectance, float[][] moment, double sigma, int looks);
}
