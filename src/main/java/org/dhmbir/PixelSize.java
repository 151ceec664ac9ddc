package org.dhmbir;

import org.dhmbir.diagnose.Calibration;

/**
 * The size of one pixel of a result.
 *
 * @param widthUm micrometres along x
 * @param heightUm micrometres along y
 */
public record PixelSize(double widthUm, double heightUm) {
  static PixelSize of(Calibration.Pitch pitch) {
    return new PixelSize(pitch.widthUm(), pitch.heightUm());
  }
}
