package org.dhmbir.prepare.hologram;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.optics.Sidebands;

/**
 * Takes out of a hologram what it shares with a frame of the reference beam alone: dust rings,
 * etalon fringes, the sensor's fixed pattern. Plain subtraction would double the shot noise, so
 * each block of the spectrum is subtracted with its own least-squares gain, which is near zero
 * where the reference holds only noise.
 */
public final class ReferencePattern {
  /** A gain fitted to 16 × 16 bins takes away 0.2 % of the signal by chance. */
  private static final int BLOCK = 16;

  private final Exposure reference;
  private final ComplexGrid spectrum;

  /** Cleans a reference-only frame in place and keeps it. */
  public ReferencePattern(float[][] frame, Workers workers) {
    reference = new Exposure(frame).requireContrast();
    spectrum = Sidebands.spectrum(reference.fringes(), workers);
  }

  /** The cleaned reference frame. */
  public Exposure exposure() {
    return reference;
  }

  /** Changes a hologram of the same size in place. */
  public void removeFrom(Exposure hologram, Workers workers) {
    ComplexGrid own = Sidebands.spectrum(hologram.fringes(), workers);
    int columns = own.width() / BLOCK;
    int rows = own.height() / BLOCK;
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < columns; i++) {
        subtract(
            own,
            i * own.width() / columns,
            (i + 1) * own.width() / columns,
            j * own.height() / rows,
            (j + 1) * own.height() / rows);
      }
    }
    new Fft2(own.width(), own.height(), workers).inverse(own);
    System.arraycopy(own.re, 0, hologram.fringes(), 0, own.height());
  }

  private void subtract(ComplexGrid own, int left, int right, int top, int bottom) {
    double shared = 0;
    double power = Double.MIN_NORMAL;
    for (int y = top; y < bottom; y++) {
      for (int x = left; x < right; x++) {
        shared += own.re[y][x] * spectrum.re[y][x] + own.im[y][x] * spectrum.im[y][x];
        power += spectrum.re[y][x] * spectrum.re[y][x] + spectrum.im[y][x] * spectrum.im[y][x];
      }
    }
    float gain = (float) (shared / power);
    for (int y = top; y < bottom; y++) {
      for (int x = left; x < right; x++) {
        own.re[y][x] -= gain * spectrum.re[y][x];
        own.im[y][x] -= gain * spectrum.im[y][x];
      }
    }
  }
}
