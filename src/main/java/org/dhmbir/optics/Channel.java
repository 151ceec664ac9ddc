package org.dhmbir.optics;

/** A colour of a camera. */
public enum Channel {
  RED,
  GREEN,
  BLUE
}
