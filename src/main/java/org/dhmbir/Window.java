package org.dhmbir;

import org.dhmbir.control.InputException;
import org.dhmbir.optics.Sideband;

/**
 * The sideband of a camera frame: a window on its spectrum, in FFT bins from zero frequency, with
 * +x right and +y down. It covers the bins from {@code x - width / 2} up to but excluding that plus
 * {@code width}, likewise in y, and may wrap past the Nyquist frequency.
 *
 * @param x the centre's column
 * @param y the centre's row
 * @param width the number of columns, and so the width of the demodulated field
 * @param height the number of rows, and so the height of the demodulated field
 */
public record Window(int x, int y, int width, int height) {
  /**
   * Checks the size.
   *
   * @param x the centre's column
   * @param y the centre's row
   * @param width at least 16
   * @param height at least 16
   * @throws InputException if the window is smaller than that
   */
  public Window {
    Sideband.checkSize(width, height);
  }

  /** Returns {@code x,y,width,height}, as the sideband option takes it. */
  @Override
  public String toString() {
    return toSideband().toString();
  }

  static Window of(Sideband sideband) {
    return new Window(sideband.x(), sideband.y(), sideband.width(), sideband.height());
  }

  Sideband toSideband() {
    return new Sideband(x, y, width, height);
  }
}
