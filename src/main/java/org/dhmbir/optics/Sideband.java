package org.dhmbir.optics;

import org.dhmbir.control.InputException;
import org.dhmbir.numerics.Images;

/**
 * A window on a camera frame's spectrum, in FFT bins from zero frequency; +x is right, +y down. It
 * covers the bins from {@code x - width / 2} up to but excluding that plus {@code width}, likewise
 * in y, and may wrap past the Nyquist frequency.
 *
 * @param x the centre's column
 * @param y the centre's row
 * @param width the number of columns, and so the width of the demodulated field
 * @param height the number of rows, and so the height of the demodulated field
 */
public record Sideband(int x, int y, int width, int height) {
  /** Returns {@code x,y,width,height}, as the sideband option takes it. */
  @Override
  public String toString() {
    return x + "," + y + "," + width + "," + height;
  }

  /** The window at the opposite frequency. */
  public Sideband twin() {
    return new Sideband(-x, -y, width, height);
  }

  /** This window, if it fits a frame's spectrum; otherwise an {@link InputException}. */
  public Sideband within(FrameSize frame) {
    if (width > frame.width()
        || height > frame.height()
        || Math.abs((long) x) > frame.width()
        || Math.abs((long) y) > frame.height()) {
      throw new InputException(
          "sideband %s does not fit the spectrum of a %s by %s frame; give its centre and size in bins from zero frequency"
              .formatted(this, frame.width(), frame.height()));
    }
    return this;
  }

  /** Refuses a window that is too small to form an image. */
  public static void checkSize(int width, int height) {
    if (Math.min(width, height) < Images.SMALLEST_SIDE) {
      throw new InputException(
          "sideband is %s by %s bins; give a width and a height of at least %s"
              .formatted(width, height, Images.SMALLEST_SIDE));
    }
  }
}
