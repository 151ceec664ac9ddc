package org.dhmbir;

import java.util.List;
import java.util.Optional;
import org.dhmbir.estimate.Problem;
import org.dhmbir.optics.Quadratic;

/**
 * An estimator's problem, with all that is needed to put its answer in the caller's terms.
 *
 * @param problem the pupil fields, less the curvature, with a noise variance
 * @param noiseSource where that variance is from
 * @param curvature the part of the phase error that was taken out beforehand
 * @param amplitude the caller's units in one unit of the problem's fields
 * @param sampling the size and pitch of the fields
 * @param sideband the window, for camera frames
 * @param warnings what is doubtful about the data
 */
record Observation(
    Problem problem,
    NoiseSource noiseSource,
    Quadratic curvature,
    double amplitude,
    Sampling sampling,
    Optional<Window> sideband,
    List<String> warnings) {
  /** Where a noise variance is from. */
  enum NoiseSource {
    /** The settings. */
    GIVEN,
    /** Outside the aperture. */
    OUTSIDE,
    /** The dark parts of the image, which overstate it until the image is in focus. */
    DARK
  }
}
