package org.dhmbir.prepare;

import java.util.List;
import java.util.Optional;
import org.dhmbir.diagnose.NoiseSource;
import org.dhmbir.diagnose.Section;
import org.dhmbir.estimate.Problem;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Sampling;
import org.dhmbir.optics.Sideband;

/**
 * An estimator's problem, with all that is needed to put its answer in the caller's terms.
 *
 * @param problem the pupil fields, less the curvature, with a noise variance
 * @param noiseSource where that variance is from
 * @param curvature the part of the phase error that was taken out beforehand
 * @param amplitude the caller's units in one unit of the problem's fields
 * @param sampling the size and pitch of the fields
 * @param sideband the window, for camera frames
 * @param misfit why the result cannot be in focus
 * @param sections what the report says of how the fields were cut
 * @param warnings what is doubtful about the data
 */
public record Observation(
    Problem problem,
    NoiseSource noiseSource,
    Quadratic curvature,
    double amplitude,
    Sampling sampling,
    Optional<Sideband> sideband,
    Optional<String> misfit,
    List<Section> sections,
    List<String> warnings) {}
