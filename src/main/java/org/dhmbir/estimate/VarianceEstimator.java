package org.dhmbir.estimate;

import org.dhmbir.control.Job;
import org.dhmbir.optics.Aperture;

/** A despeckler as the search for the phase uses it: it supplies the speckle's variance R. */
@FunctionalInterface
public interface VarianceEstimator {
  /**
   * A nearly focused image, on a grid that fits the pupil.
   *
   * @param intensity the mean of |g|² over the looks: cyclic, not centred, with a mean of 1. The
   *     estimator may change it.
   * @param noise the part of each sample that is noise
   * @param looks how many speckle realisations the intensity is the mean of
   * @param aperture the pupil that formed it, on a grid of the intensity's size
   */
  @SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
  record Image(float[][] intensity, double noise, int looks, Aperture aperture) {}

  /** R, noise included, in a plane of its own. */
  float[][] variance(Image image, Job job);
}
