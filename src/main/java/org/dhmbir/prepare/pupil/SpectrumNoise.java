package org.dhmbir.prepare.pupil;

import java.util.Optional;

/**
 * The noise that a camera frame's spectrum shows, for one sample of its field and in that field's
 * own units squared.
 *
 * @param variance the white floor, away from the orders
 * @param halo that floor plus the zero order's halo, in each pixel of the image that the field
 *     forms as a pupil, with the optical axis in the middle
 */
public record SpectrumNoise(double variance, Optional<float[][]> halo) {}
