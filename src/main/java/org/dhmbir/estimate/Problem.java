package org.dhmbir.estimate;

import java.util.List;
import java.util.OptionalDouble;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Aperture;

/**
 * The data of the model y = a · exp(jφ) · DFT(f) + w, ready for an estimator.
 *
 * @param looks one or more fields that share φ and the reflectance; zero outside the aperture, and
 *     scaled to a mean power of 1 inside it. Estimators leave them unchanged.
 * @param aperture a
 * @param noiseVariance the variance of w on that scale; empty until an image is in focus if no
 *     sample lies outside the aperture
 */
public record Problem(List<ComplexGrid> looks, Aperture aperture, OptionalDouble noiseVariance) {
  /** The number of columns. */
  public int width() {
    return aperture.width();
  }

  /** The number of rows. */
  public int height() {
    return aperture.height();
  }

  /** The same data with its noise variance known. */
  public Problem withNoise(double variance) {
    return new Problem(looks, aperture, OptionalDouble.of(variance));
  }
}
