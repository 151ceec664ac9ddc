package org.dhmbir.optics;

import org.dhmbir.control.InputException;
import org.dhmbir.numerics.Images;

/** A rectangle of pixels, from the top left corner of a frame. */
public record Crop(int x, int y, int width, int height) {
  /** Refuses a rectangle that no frame holds, or that is too small to form an image. */
  public Crop {
    if (Math.min(x, y) < 0 || Math.min(width, height) < Images.SMALLEST_SIDE) {
      throw new InputException(
          "crop is %s,%s,%s,%s; give x,y,width,height in pixels from the top left corner, at least %s wide and high"
              .formatted(x, y, width, height, Images.SMALLEST_SIDE));
    }
  }

  /** This rectangle, if it lies within a frame; otherwise an {@link InputException}. */
  public Crop within(FrameSize frame) {
    if ((long) x + width > frame.width() || (long) y + height > frame.height()) {
      throw new InputException(
          "crop %s reaches past the input of %s by %s pixels; give x,y,width,height from its top left corner"
              .formatted(this, frame.width(), frame.height()));
    }
    return this;
  }

  /** Returns {@code x,y,width,height}, as the crop option takes it. */
  @Override
  public String toString() {
    return x + "," + y + "," + width + "," + height;
  }
}
