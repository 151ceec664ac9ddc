package org.dhmbir.optics;

import org.dhmbir.control.InputException;

/** The size in pixels of the camera frame that a demodulated field spans. */
public record FrameSize(int width, int height) {
  /** Refuses a size that is not positive. */
  public FrameSize {
    if (Math.min(width, height) < 1) {
      throw new InputException(
          "sampling is %sx%s; give the camera frame's size in pixels".formatted(width, height));
    }
  }

  /** Returns {@code WIDTHxHEIGHT}, as the sampling option takes it. */
  @Override
  public String toString() {
    return width + "x" + height;
  }
}
