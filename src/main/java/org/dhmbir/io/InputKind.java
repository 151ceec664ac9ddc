package org.dhmbir.io;

/** What the real-valued planes of a file stand for. */
public enum InputKind {
  /** Decided from the values, or refused if they leave it open. */
  AUTO,
  /** Each plane is a camera frame. */
  HOLOGRAM,
  /** Each pair of planes is the real and the imaginary part of a field. */
  REAL_IMAG,
  /** Each pair of planes is the amplitude and the phase of a field, in radians. */
  AMPLITUDE_PHASE;

  @Override
  public String toString() {
    return Choices.label(this);
  }
}
