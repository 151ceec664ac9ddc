package org.dhmbir.estimate.mbir;

/** The negative log-likelihood of one look, as a function of the focused intensity |g|². */
interface ImageCost {
  /** Returns the cost of an intensity, and replaces that by the cost's derivative W. */
  double weigh(float[][] intensity);
}
