package org.dhmbir.prepare.pupil;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dhmbir.numerics.NamedImage;

/**
 * What the user says of the pupil.
 *
 * @param shape how to choose the aperture
 * @param mask the image of {@link Shape#MASK}
 * @param noiseVariance in the field's units squared; empty to find it
 */
public record PupilSettings(Shape shape, Optional<NamedImage> mask, OptionalDouble noiseVariance) {
  /** Which samples of the pupil field carry light. */
  public enum Shape {
    /** Any shape, found from the data. */
    AUTO,
    /** The circle that fits the data. */
    CIRCLE,
    /** The whole array. */
    FULL,
    /** An image. */
    MASK
  }

  /** The value of the aperture option. */
  public String apertureName() {
    return mask.map(NamedImage::name).orElse(shape.name().toLowerCase(Locale.ROOT));
  }
}
