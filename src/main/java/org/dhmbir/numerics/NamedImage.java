package org.dhmbir.numerics;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.dhmbir.control.InputException;

/**
 * A setting that is an image.
 *
 * @param name the file or window that it came from, as the report gives it
 * @param pixels a private copy, scaled by a power of two
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
public record NamedImage(String name, float[][] pixels) {
  /** Stands in the report for an image that a program passed. */
  public static final String UNNAMED = "(image)";

  public static NamedImage copyOf(
      RandomAccessibleInterval<? extends RealType<?>> image, String option, String name) {
    try {
      var plane = Images.onlyPlane(image);
      return new NamedImage(name, Images.real(plane, Images.unit(plane)));
    } catch (InputException e) {
      throw new InputException(option + " " + name + ": " + e.getMessage(), e);
    }
  }

  public int width() {
    return pixels[0].length;
  }

  public int height() {
    return pixels.length;
  }
}
