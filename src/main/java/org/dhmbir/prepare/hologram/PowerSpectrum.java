package org.dhmbir.prepare.hologram;

import java.util.Arrays;
import org.dhmbir.numerics.Cells;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Sideband;

/** The mean power of some frames' spectra, with zero frequency in the middle of its plane. */
public final class PowerSpectrum {
  /** Fewer samples across the pupil resolve little of the phase. */
  private static final int SMALLEST_WINDOW = 64;

  final float[][] bins;
  final int looks;

  /** Waits for so many spectra. */
  PowerSpectrum(int width, int height, int looks) {
    this(new float[height][width], looks);
  }

  private PowerSpectrum(float[][] bins, int looks) {
    this.bins = bins;
    this.looks = looks;
  }

  /** Adds a spectrum that has zero frequency at [0][0]. */
  public void add(ComplexGrid spectrum) {
    float[] power = new float[width()];
    float[] shifted = new float[width()];
    for (int y = 0; y < height(); y++) {
      Rows.power(spectrum.re[y], spectrum.im[y], power);
      Rows.shifted(power, width() - width() / 2, shifted);
      Rows.addScaled(bins[(y + height() / 2) % height()], 1f / looks, shifted);
    }
  }

  int width() {
    return bins[0].length;
  }

  int height() {
    return bins.length;
  }

  /** A copy of the lowest frequencies: the spectrum of a frame with coarser pixels. */
  PowerSpectrum middle(int width, int height) {
    float[][] part = new float[height][];
    int left = width() / 2 - width / 2;
    for (int y = 0; y < height; y++) {
      part[y] = Arrays.copyOfRange(bins[height() / 2 - height / 2 + y], left, left + width);
    }
    return new PowerSpectrum(part, looks);
  }

  /** A copy in which each bin is multiplied by the gain of its cell. */
  PowerSpectrum scaled(float[] gains, int columns) {
    int rows = gains.length / columns;
    float[][] scaled = Grids.copy(bins);
    for (int y = 0; y < height(); y++) {
      int first = ((y + 1) * rows - 1) / height() * columns;
      for (int x = 0; x < width(); x++) {
        scaled[y][x] *= gains[first + ((x + 1) * columns - 1) / width()];
      }
    }
    return new PowerSpectrum(scaled, looks);
  }

  float at(int x, int y) {
    return bins[Math.floorMod(y + height() / 2, height())][Math.floorMod(x + width() / 2, width())];
  }

  /** The sum over a window of the power above a level. */
  double excess(Sideband window, double level) {
    double sum = 0;
    int left = Math.floorMod(window.x() - window.width() / 2 + width() / 2, width());
    for (int j = 0; j < window.height(); j++) {
      float[] row =
          bins[Math.floorMod(window.y() - window.height() / 2 + j + height() / 2, height())];
      for (int x = left; x < left + window.width(); x++) {
        sum += row[x < row.length ? x : x - row.length];
      }
    }
    return sum - level * window.width() * window.height();
  }

  /** A square of so many bins around the highest one of a window. */
  Sideband peak(Sideband window, int side) {
    int peakX = window.x();
    int peakY = window.y();
    float highest = at(peakX, peakY);
    for (int y = window.y() - window.height() / 2; y < window.y() + window.height() / 2; y++) {
      for (int x = window.x() - window.width() / 2; x < window.x() + window.width() / 2; x++) {
        if (at(x, y) > highest) {
          highest = at(x, y);
          peakX = x;
          peakY = y;
        }
      }
    }
    return new Sideband(peakX, peakY, side, side);
  }

  /** A window that transforms fast, at least so many bins wide and high, within the spectrum. */
  Sideband window(double x, double y, double across, double down) {
    return new Sideband(
        wrapped((int) Math.round(x), width()),
        wrapped((int) Math.round(y), height()),
        side(across, width()),
        side(down, height()));
  }

  static int side(double bins, int frame) {
    int least = Math.max(16, Math.min(SMALLEST_WINDOW, frame / 4));
    return Math.min(frame, Fft2.fastSize(Math.max(least, (int) Math.round(bins))));
  }

  /** The alias of a bin that is nearest to zero. */
  static int wrapped(int bin, int length) {
    return Math.floorMod(bin + length / 2, length) - length / 2;
  }

  /** Converts the power in place: against the typical level, and from 30 dB below it. */
  public float[][] toDecibels() {
    double typical = Math.max(Float.MIN_NORMAL, Cells.quantile(Cells.means(bins, 16, 16), 0.5));
    for (float[] row : bins) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) (10 * Math.log10(1e-3 + row[x] / typical));
      }
    }
    return bins;
  }
}
