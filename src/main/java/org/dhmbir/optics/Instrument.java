package org.dhmbir.optics;

import java.util.OptionalDouble;
import org.dhmbir.control.InputException;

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
    boolean keepsDistance) {
  /** Refuses to keep a distance that is not known. */
  public void check() {
    if (keepsDistance && (wavelengthNm.isEmpty() || pixelUm.isEmpty() || distanceMm.isEmpty())) {
      throw new InputException(
          "keep-distance needs the optics; give wavelength-nm, pixel-um and distance-mm, or leave it out");
    }
  }
}
