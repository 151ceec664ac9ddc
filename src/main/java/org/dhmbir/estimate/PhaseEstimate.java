package org.dhmbir.estimate;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The phase error that an estimator found, and how it got there.
 *
 * @param phase unwrapped radians, the size of the field, without piston and least-squares tilt, and
 *     zero outside the aperture
 * @param friedParameter r0 in samples, from estimators that infer it
 * @param costs the estimator's own cost after each iteration
 * @param stopReason why iteration ended, in a few words
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
public record PhaseEstimate(
    float[][] phase, OptionalDouble friedParameter, List<Double> costs, String stopReason) {}
