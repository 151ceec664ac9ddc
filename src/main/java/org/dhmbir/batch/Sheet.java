package org.dhmbir.batch;

import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.Demodulation;
import org.dhmbir.Window;
import org.dhmbir.batch.Picture.Panel;

/** The picture of a frame's spectrum, and the scales that it shares with a {@link ResultSheet}. */
final class Sheet {
  static final int PANEL = 512;
  private static final int LARGEST_SPECTRUM = 1024;

  /** Glints may saturate, so that they do not darken all the rest. */
  static final double WHITE_QUANTILE = 0.998;

  private static final int OUTLINE = 0xffb000;

  private Sheet() {}

  /** The spectrum in decibels, with the window outlined wherever it wraps to. */
  static Picture draw(Demodulation result) {
    int width = (int) result.spectrum().dimension(0);
    int height = (int) result.spectrum().dimension(1);
    int side = Math.max(PANEL, Math.min(LARGEST_SPECTRUM, Math.max(width, height)));
    Panel panel = fit(result.spectrum(), 1, side);
    Picture picture = new Picture(panel.width(), panel.height());
    double white = quantile(panel, WHITE_QUANTILE);
    picture.paint(panel, 0, 0, decibels -> blend(0, 0xffffff, decibels / white));
    Window window = result.window();
    double scale = (double) panel.width() / width;
    int left = (int) Math.floor((width / 2 + window.x() - window.width() / 2) * scale);
    int top = (int) Math.floor((height / 2 + window.y() - window.height() / 2) * scale);
    int columns = (int) Math.round(window.width() * scale);
    int rows = (int) Math.round(window.height() * scale);
    for (int y = 0; y < rows; y++) {
      for (int x = 0; x < columns; x++) {
        if (Math.min(Math.min(x, columns - 1 - x), Math.min(y, rows - 1 - y)) < 2) {
          picture.set(
              Math.floorMod(left + x, panel.width()),
              Math.floorMod(top + y, panel.height()),
              OUTLINE);
        }
      }
    }
    return picture;
  }

  /** An image with square pixels, whose longer side is {@code side}. */
  static Panel fit(RandomAccessibleInterval<FloatType> image, double pixelAspect, int side) {
    double aspect = pixelAspect * (double) image.dimension(0) / (double) image.dimension(1);
    int shorter = (int) Math.max(1, Math.round(side * Math.min(aspect, 1 / aspect)));
    return Panel.of(image, aspect >= 1 ? side : shorter, aspect >= 1 ? shorter : side);
  }

  /** A quantile of the magnitudes, and never zero. */
  static double quantile(Panel panel, double share) {
    float[] values = panel.values();
    double[] sorted =
        IntStream.range(0, values.length)
            .mapToDouble(i -> Math.abs(values[i]))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double level = sorted.length == 0 ? 0 : sorted[(int) (share * (sorted.length - 1))];
    return Math.max(level, Float.MIN_VALUE);
  }

  static int blend(int from, int to, double share) {
    double weight = Math.max(0, Math.min(1, share));
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int start = from >> shift & 0xff;
      rgb |= (int) Math.round(start + weight * ((to >> shift & 0xff) - start)) << shift;
    }
    return rgb;
  }
}
