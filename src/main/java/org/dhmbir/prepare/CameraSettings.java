package org.dhmbir.prepare;

import java.util.Optional;
import org.dhmbir.numerics.NamedImage;
import org.dhmbir.optics.Channel;
import org.dhmbir.optics.Crop;
import org.dhmbir.optics.FrameSize;
import org.dhmbir.optics.Sideband;

/**
 * What the user says of camera frames.
 *
 * @param sideband the window on the spectrum; empty to find it
 * @param twin whether to take the opposite window
 * @param reference a frame of the reference beam alone
 * @param background a hologram without the specimen
 * @param crop the part of a frame or field to use; empty to drop only borders
 * @param channel the colour to use; empty to find it
 * @param steps whether the frames are phase steps of one hologram
 * @param sampling the frame that a complex input was demodulated from
 */
public record CameraSettings(
    Optional<Sideband> sideband,
    boolean twin,
    Optional<NamedImage> reference,
    Optional<NamedImage> background,
    Optional<Crop> crop,
    Optional<Channel> channel,
    boolean steps,
    Optional<FrameSize> sampling) {
  /** Whether anything was given that a complex input has no use for. */
  boolean isGiven() {
    return sideband.isPresent() || twin || reference.isPresent() || background.isPresent();
  }
}
