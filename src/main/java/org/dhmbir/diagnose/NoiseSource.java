package org.dhmbir.diagnose;

/** Where a noise variance is from. */
public enum NoiseSource {
  /** The settings. */
  GIVEN,
  /** Outside the aperture. */
  OUTSIDE,
  /** A camera frame's spectrum, away from its orders. */
  SPECTRUM,
  /** The dark parts of the image, which overstate it until the image is in focus. */
  DARK
}
