package org.dhmbir.io;

/** The colour to take from a colour picture. */
public enum ColourChannel {
  /** The only one that holds a picture, or else their mean. */
  AUTO,
  /** The first channel. */
  RED,
  /** The second channel. */
  GREEN,
  /** The third channel. */
  BLUE;

  @Override
  public String toString() {
    return Choices.label(this);
  }
}
