package org.dhmbir.prepare.hologram;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.optics.Sideband;

/**
 * Finds the sideband in a frame's spectrum. A rough object has no carrier peak, so the search is
 * for smoothed energy that a saddle parts from the zero order, wherever it lies and however it
 * wraps. If one peak holds most of that energy, the window is centred on it.
 */
public final class SidebandFinder {
  /** Smoothing in cells where one cell's does not do: for dim frames, and for bare peaks. */
  private static final double[] RETRIES = {2.5, 0};

  /** Orders overlap if the saddle between them reaches this share of the sideband's level. */
  private static final double OVERLAP = 0.3;

  /** The window is centred on a peak whose 9 × 9 bins hold this share of the sideband. */
  private static final double WIDE_SHARE = 0.15;

  private static final int WIDE_PEAK = 9;

  /** In 3 × 3 bins, recorded smooth specimens have 0.10 or more, and small rough objects 0.05. */
  private static final double SHARP_SHARE = 0.07;

  private static final int SHARP_PEAK = 3;

  /**
   * A carrier's window grows to hold this share of the light: the peak may be an object's glint.
   */
  private static final double HELD = 0.93;

  /** Fewer samples across the pupil resolve little of the phase. */
  private static final int SMALLEST_WINDOW = 64;

  private final float[][] power;
  private final int width;
  private final int height;
  private final Relief relief;
  private final List<Hill> hills;

  /** Surveys the summed power of some frames' spectra, with zero frequency in its middle. */
  public SidebandFinder(float[][] power, int looks) {
    this.power = power;
    width = power[0].length;
    height = power.length;
    Relief survey = new Relief(power, looks, 1);
    List<Hill> found = Hill.all(survey);
    for (double smoothing : RETRIES) {
      boolean faint = found.isEmpty() || (smoothing > 0 && found.get(0).isFaint(survey));
      Relief other = faint ? new Relief(power, looks, smoothing) : survey;
      List<Hill> others = faint ? Hill.all(other) : found;
      if (!others.isEmpty()) {
        survey = other;
        found = others;
      }
    }
    relief = survey;
    hills = found;
  }

  /** The window; of the two twins, the one with 3 x / width + y / height > 0. */
  public Sideband find() {
    if (hills.isEmpty()) {
      return new Sideband(
          width / 4, height / 4, side(width / 4.0, width), side(height / 4.0, height));
    }
    Sideband lobe = window(Extent.of(relief, hills));
    Sideband found =
        peak(lobe, WIDE_PEAK)
            .filter(peak -> excess(peak) > WIDE_SHARE * excess(lobe))
            .map(peak -> around(peak, lobe))
            .orElse(lobe);
    int x = wrapped(found.x(), width);
    int y = wrapped(found.y(), height);
    int sign = 3.0 * x / width + (double) y / height > 0 ? 1 : -1;
    return new Sideband(sign * x, sign * y, found.width(), found.height());
  }

  /** Whether anything in a window stands out from the noise and the zero order. */
  public boolean hasFringes(Sideband window) {
    Box box = box(window);
    return hills.stream().anyMatch(hill -> touches(box, hill));
  }

  /** Whether one peak holds much of a window's light, as it does for a smooth specimen. */
  public boolean hasCarrier(Sideband window) {
    return peak(window, SHARP_PEAK)
        .filter(peak -> excess(peak) > SHARP_SHARE * excess(window))
        .isPresent();
  }

  /** Whether a window reaches into its twin, or the sideband runs into the halo or its twin. */
  public boolean ordersOverlap(Sideband window) {
    boolean twoSided =
        Math.abs(wrapped(2 * window.x(), width)) < 0.9 * window.width()
            && Math.abs(wrapped(2 * window.y(), height)) < 0.9 * window.height();
    return twoSided
        || (!hills.isEmpty()
            && hills.get(0).saddle - relief.floor
                > Math.max(OVERLAP * (hills.get(0).typical - relief.floor), relief.floor));
  }

  private Box box(Sideband window) {
    int left = Math.floorDiv((window.x() - window.width() / 2 + width / 2) * relief.columns, width);
    int top = Math.floorDiv((window.y() - window.height() / 2 + height / 2) * relief.rows, height);
    return new Box(
        left,
        top,
        left + window.width() * relief.columns / width,
        top + window.height() * relief.rows / height);
  }

  /** A box in bins, rounded up to a fast size on the side away from zero frequency. */
  private Sideband window(Box box) {
    double x = ((box.left() + box.right() + 1.0) / relief.columns - 1) / 2;
    double y = ((box.top() + box.bottom() + 1.0) / relief.rows - 1) / 2;
    double across = (double) box.width() * width / relief.columns;
    double down = (double) box.height() * height / relief.rows;
    int columns = side(across, width);
    int rows = side(down, height);
    double shiftX = Math.abs(x * width) < columns ? Math.signum(x) * (columns - across) / 2 : 0;
    double shiftY = Math.abs(y * height) < rows ? Math.signum(y) * (rows - down) / 2 : 0;
    boolean besideZero = Math.abs(x * width) - across / 2 > Math.abs(y * height) - down / 2;
    return new Sideband(
        (int) Math.round(x * width + (besideZero ? shiftX : 0)),
        (int) Math.round(y * height + (besideZero ? 0 : shiftY)),
        columns,
        rows);
  }

  private static int side(double bins, int frame) {
    int least = Math.max(16, Math.min(SMALLEST_WINDOW, frame / 4));
    return Math.min(frame, Fft2.fastSize(Math.max(least, (int) Math.round(bins))));
  }

  /** A square around the highest bin of a window, if that lies on the sideband's own hill. */
  private Optional<Sideband> peak(Sideband window, int side) {
    int peakX = window.x();
    int peakY = window.y();
    for (int y = window.y() - window.height() / 2; y < window.y() + window.height() / 2; y++) {
      for (int x = window.x() - window.width() / 2; x < window.x() + window.width() / 2; x++) {
        if (at(x, y) > at(peakX, peakY)) {
          peakX = x;
          peakY = y;
        }
      }
    }
    return Optional.of(new Sideband(peakX, peakY, side, side))
        .filter(peak -> !hills.isEmpty() && touches(box(peak), hills.get(0)));
  }

  private boolean touches(Box box, Hill hill) {
    return IntStream.of(hill.cells)
        .anyMatch(cell -> box.contains(cell, relief) || box.contains(relief.twin(cell), relief));
  }

  /** The window around a carrier, at least halfway to zero frequency. */
  private Sideband around(Sideband peak, Sideband lobe) {
    int peakX = peak.x();
    int peakY = peak.y();
    double reach = Math.min(distance(peakX, peakY), distance(2 * peakX, 2 * peakY));
    double wanted = HELD * excess(lobe);
    Sideband window = peak;
    for (double size : new double[] {reach, 1.25 * reach, 1.5 * reach}) {
      window = new Sideband(peakX, peakY, side(size * width, width), side(size * height, height));
      if (excess(window) > wanted) {
        break;
      }
    }
    return window;
  }

  /** How far a bin is from zero frequency along its farther axis, in cycles per pixel. */
  private double distance(int x, int y) {
    return Math.max(
        Math.abs((double) wrapped(x, width) / width),
        Math.abs((double) wrapped(y, height) / height));
  }

  private double excess(Sideband window) {
    double sum = 0;
    for (int j = 0; j < window.height(); j++) {
      for (int i = 0; i < window.width(); i++) {
        sum +=
            at(window.x() - window.width() / 2 + i, window.y() - window.height() / 2 + j)
                - relief.floor;
      }
    }
    return sum;
  }

  private float at(int x, int y) {
    return power[Math.floorMod(y + height / 2, height)][Math.floorMod(x + width / 2, width)];
  }

  private static int wrapped(int bin, int length) {
    return Math.floorMod(bin + length / 2, length) - length / 2;
  }
}
