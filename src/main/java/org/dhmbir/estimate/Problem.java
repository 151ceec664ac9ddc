package org.dhmbir.estimate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Aperture;

/**
 * The data of the model y = a · exp(jφ) · DFT(f) + w, ready for an estimator. One that assumes an
 * evenly lit pupil and white noise takes them through {@link Equalised}.
 *
 * @param looks one or more fields that share φ and the reflectance; zero outside the aperture, and
 *     scaled to a mean power of 1 inside it. Estimators leave them unchanged.
 * @param aperture where a is not zero
 * @param noiseVariance the mean variance of w on that scale; empty until an image is in focus if no
 *     sample lies outside the aperture
 * @param amplitude a, with a mean square of 1 over the aperture; empty if it is even
 * @param noiseMap the variance of w's image over its mean, on the field's grid with the optical
 *     axis in the middle; empty if the noise is white
 */
public record Problem(
    List<ComplexGrid> looks,
    Aperture aperture,
    OptionalDouble noiseVariance,
    Optional<float[][]> amplitude,
    Optional<float[][]> noiseMap) {
  /** An evenly lit pupil in white noise. */
  public Problem(List<ComplexGrid> looks, Aperture aperture, OptionalDouble noiseVariance) {
    this(looks, aperture, noiseVariance, Optional.empty(), Optional.empty());
  }

  /** The number of columns. */
  public int width() {
    return aperture.width();
  }

  /** The number of rows. */
  public int height() {
    return aperture.height();
  }

  /** Other fields in the same light and noise. */
  public Problem withLooks(List<ComplexGrid> others) {
    return new Problem(others, aperture, noiseVariance, amplitude, noiseMap);
  }

  /** The same data with its noise variance known. */
  public Problem withNoise(double variance) {
    return new Problem(looks, aperture, OptionalDouble.of(variance), amplitude, noiseMap);
  }
}
