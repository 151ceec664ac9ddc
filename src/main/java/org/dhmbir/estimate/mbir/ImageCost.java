package org.dhmbir.estimate.mbir;

/** The negative log-likelihood of one look, as a function of the focused intensity |g|². */
interface ImageCost {
  /** Added to every variance, as a share of the mean power: light that the model cannot focus. */
  float STRAY_LIGHT = 0.005f;

  /** Returns the cost of an intensity, and replaces that by the cost's derivative W. */
  double weigh(float[][] intensity);
}
