package org.dhmbir.prepare;

import java.util.Optional;
import org.dhmbir.numerics.NamedImage;
import org.dhmbir.optics.Sideband;

/**
 * What the user says of camera frames.
 *
 * @param sideband the window on the spectrum; empty to find it
 * @param twin whether to take the opposite window
 * @param reference a frame of the reference beam alone
 */
public record CameraSettings(Optional<Sideband> sideband, boolean twin, Optional<NamedImage> reference) {
  /** Whether any of these was given. */
  boolean isGiven() {
    return sideband.isPresent() || twin || reference.isPresent();
  }
}
