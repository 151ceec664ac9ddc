package org.dhmbir.optics;

/** The plane in which data were recorded. */
public enum Domain {
  /** The image is the field's inverse transform. */
  PUPIL,
  /** The field is the image, and its transform the pupil. */
  IMAGE
}
