package org.dhmbir.optics;

/** How much of the phase error is taken out. */
public enum Correction {
  /** Nothing. */
  NONE,
  /** Defocus and astigmatism. */
  FOCUS,
  /** One screen in the pupil. */
  PUPIL,
  /** Several screens along the path. */
  PATH
}
