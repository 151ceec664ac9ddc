package org.dhmbir.prepare.hologram;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.Cells;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.optics.Channel;
import org.dhmbir.optics.Crop;

/**
 * A raw colour mosaic, whose four sites see a laser with different gains. Left as it is, it copies
 * every order to the Nyquist frequencies. Sites are numbered 2 (y mod 2) + (x mod 2) on the sensor.
 */
final class Mosaic {
  /** The taps of a monochrome sensor differ by a few per cent, and colours by far more. */
  private static final double UNEQUAL = 1.15;

  /** A site counts as lit if equalising it leaves at most this many times the best's variance. */
  private static final double NOISIEST = 6;

  /** Neighbours of one site must correlate this much for their covariance to give its gain. */
  private static final double CORRELATED = 0.1;

  private static final int SITES = 4;

  private final Crop crop;
  private final double[] gains;
  private final boolean[] used;
  private final String name;

  private Mosaic(Crop crop, double[] gains, boolean[] used, String name) {
    this.crop = crop;
    this.gains = gains;
    this.used = used;
    this.name = name;
  }

  /** The mosaic of a frame that was cropped so, if it has one. */
  static Optional<Mosaic> find(float[][] frame, Crop crop, Optional<Channel> channel) {
    double[] means = means(frame, crop);
    int best = 0;
    double least = means[0];
    for (int site = 1; site < SITES; site++) {
      best = means[site] > means[best] ? site : best;
      least = Math.min(least, means[site]);
    }
    if (!(means[best] > UNEQUAL * least)) {
      return Optional.empty();
    }
    double[][] moments = new double[SITES][];
    for (int site = 0; site < SITES; site++) {
      moments[site] = covariances(frame, crop, site, means[site]);
    }
    // A frame with its mean taken out has sites whose means differ only by chance.
    if (!(means[best] - least > 0.1 * Math.sqrt(moments[best][0]))) {
      return Optional.empty();
    }
    double[] gains = gains(means, moments, best);
    boolean[] lit = new boolean[SITES];
    for (int site = 0; site < SITES; site++) {
      lit[site] =
          gains[site] > 0
              && moments[site][0] < NOISIEST * gains[site] * gains[site] * moments[best][0];
    }
    if (channel.isEmpty() && lit[0] && lit[1] && lit[2] && lit[3]) {
      return Optional.of(new Mosaic(crop, gains, lit, "all"));
    }
    Channel[] colours = colours(means);
    Channel colour = channel.orElse(colours[best]);
    boolean[] used = new boolean[SITES];
    for (int site = 0; site < SITES; site++) {
      used[site] = colours[site] == colour;
      // Two lasers light the colours with different fringes, so only the means compare them.
      gains[site] = used[site] ? 1 : 0;
    }
    return Optional.of(new Mosaic(crop, gains, used, colour.name().toLowerCase(Locale.ROOT)));
  }

  /** The greens are the diagonal that is more alike; red is taken to be in the first row. */
  private static Channel[] colours(double[] means) {
    double falling = Math.abs(means[0] - means[3]) / (means[0] + means[3]);
    double rising = Math.abs(means[1] - means[2]) / (means[1] + means[2]);
    boolean alike = Math.abs(falling - rising) < 0.02;
    return (alike ? means[0] + means[3] > means[1] + means[2] : falling < rising)
        ? new Channel[] {Channel.GREEN, Channel.RED, Channel.BLUE, Channel.GREEN}
        : new Channel[] {Channel.RED, Channel.GREEN, Channel.GREEN, Channel.BLUE};
  }

  /** From the covariance of neighbours, which a black level and white noise leave unchanged. */
  private static double[] gains(double[] means, double[][] moments, int best) {
    double[] gains = new double[SITES];
    double[] own = moments[best];
    double norm = own[1] * own[1] + own[2] * own[2] + own[3] * own[3];
    for (int site = 0; site < SITES; site++) {
      double[] other = moments[site];
      double squared = (own[1] * other[1] + own[2] * other[2] + own[3] * other[3]) / norm;
      gains[site] =
          Math.sqrt(norm) > CORRELATED * own[0]
              ? Math.sqrt(Math.max(0, squared))
              : means[site] / means[best];
    }
    return gains;
  }

  private static int site(Crop crop, int x, int y) {
    return 2 * ((y + crop.y()) & 1) + ((x + crop.x()) & 1);
  }

  private static double[] means(float[][] frame, Crop crop) {
    double[] means = new double[SITES];
    int[] counts = new int[SITES];
    for (int y = 0; y < frame.length; y++) {
      for (int first = 0; first < 2; first++) {
        double sum = 0;
        int count = 0;
        for (int x = first; x < frame[y].length; x += 2) {
          if (Float.isFinite(frame[y][x])) {
            sum += frame[y][x];
            count++;
          }
        }
        means[site(crop, first, y)] += sum;
        counts[site(crop, first, y)] += count;
      }
    }
    Arrays.setAll(means, site -> means[site] / counts[site]);
    return means;
  }

  /** A site's variance, and its covariance with the next of its kind right, down and diagonally. */
  private static double[] covariances(float[][] frame, Crop crop, int site, double mean) {
    double[] sums = new double[4];
    int count = 0;
    for (int y = (site / 2 + crop.y()) & 1; y + 2 < frame.length; y += 2) {
      for (int x = (site + crop.x()) & 1; x + 2 < frame[y].length; x += 2) {
        if (Float.isFinite(frame[y][x] + frame[y][x + 2] + frame[y + 2][x] + frame[y + 2][x + 2])) {
          for (int lag = 0; lag < 4; lag++) {
            sums[lag] += (frame[y][x] - mean) * (frame[y + (lag & 2)][x + 2 * (lag & 1)] - mean);
          }
          count++;
        }
      }
    }
    int samples = count;
    return Arrays.stream(sums).map(sum -> sum / samples).toArray();
  }

  /** The same for frames that are cropped in another way. */
  Mosaic under(Crop other) {
    return new Mosaic(other, gains, used, name);
  }

  /** {@code all}, or the one colour that is used. */
  String name() {
    return name;
  }

  /** Makes a frame in place what a monochrome sensor would have given. */
  void removeFrom(float[][] frame, Workers workers) {
    double[] means = means(frame, crop);
    int count = 0;
    double level = Double.NEGATIVE_INFINITY;
    for (int site = 0; site < SITES; site++) {
      count += used[site] ? 1 : 0;
      level = used[site] ? Math.max(level, means[site]) : level;
    }
    for (int y = 0; y < frame.length; y++) {
      for (int x = 0; x < frame[y].length; x++) {
        int site = site(crop, x, y);
        double weight = used[site] ? (double) SITES / count / gains[site] : 0;
        frame[y][x] = (float) (level + weight * (frame[y][x] - means[site]));
      }
    }
    if (count < SITES) {
      interpolate(frame, count == 2, workers);
    }
  }

  /** Keeps the frequencies that the used sites can tell apart, and lowers the rest to the noise. */
  private static void interpolate(float[][] frame, boolean diagonal, Workers workers) {
    int width = frame[0].length;
    int height = frame.length;
    float mean = Cells.quantile(Cells.means(frame, width / 4, height / 4), 0.5);
    ComplexGrid grid = new ComplexGrid(width, height);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        grid.re[y][x] = Float.isFinite(frame[y][x]) ? frame[y][x] - mean : 0;
      }
    }
    Fft2 fft = new Fft2(width, height, workers);
    fft.forward(grid);
    float noise = (float) new SpectrumFloor(grid).level;
    for (int y = 0; y < height; y++) {
      double v = Math.abs(PowerMap.wrapped((double) y / height));
      for (int x = 0; x < width; x++) {
        double u = Math.abs(PowerMap.wrapped((double) x / width));
        if (diagonal ? u + v >= 0.5 : Math.max(u, v) >= 0.25) {
          SpectrumFloor.lower(grid, x, y, noise);
        }
      }
    }
    fft.inverse(grid);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        frame[y][x] = Float.isFinite(frame[y][x]) ? mean + grid.re[y][x] : Float.NaN;
      }
    }
  }
}
