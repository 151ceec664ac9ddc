package org.dhmbir.optics;

import java.util.OptionalDouble;

/**
 * What the user says of the optics.
 *
 * @param wavelengthNm of the laser
 * @param pixelUm the pitch of the input's pixels
 * @param distanceMm from the pupil to the object, or from the camera to the sharp image
 * @param keepsDistance whether the focus is set to that distance instead of being searched for
 */
public record Instrument(
    OptionalDouble wavelengthNm,
    OptionalDouble pixelUm,
    OptionalDouble distanceMm,
    boolean keepsDistance) {}
