package org.dhmbir.prepare.pupil;

import java.util.Optional;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;

/**
 * The slowly varying mean of a speckled power. It is smoothed on a grid of cells, by the Gaussian
 * with which half of the cells predict the other half best.
 */
final class SmoothPower {
  /** Cells along a side, at most; light that varies faster is left as it is. */
  private static final int MOST_CELLS = 64;

  /** With fewer along a side, a slope cannot be told from a small object's own spectrum. */
  private static final int FEWEST_CELLS = 6;

  /** A power whose RMS variation is less counts as even: that costs under 0.005 in Strehl ratio. */
  private static final double LEAST_CONTRAST = 0.2;

  /** Standard errors by which neighbouring cells must vary together. */
  private static final double SIGNIFICANCE = 5;

  /** The Gaussians that are tried, in cells, from the widest. */
  private static final double[] WIDTHS = {6, 4, 2.7, 1.8, 1.2, 0.8};

  /** A narrower one must gain this share more, or it follows the speckle of a bright detail. */
  private static final double LEAST_GAIN = 0.02;

  /** Empty cells around the grid, so that the cyclic blur does not join its edges. */
  private static final int MARGIN = 16;

  /** Where less than this many samples are near, the estimate falls back on the mean. */
  private static final float NO_DATA = 1e-3f;

  /** No cell counts as darker than this share of the mean. */
  private static final float DARKEST = 1e-6f;

  private final int columns;
  private final int rows;
  private final float[][] counts;

  /** Each cell's mean over the mean of all. */
  private final float[][] means;

  private SmoothPower(float[][] power, Aperture region, int columns, int rows) {
    this.columns = columns;
    this.rows = rows;
    counts = new float[rows + MARGIN][columns + MARGIN];
    means = new float[rows + MARGIN][columns + MARGIN];
    Aperture.Bounds box = region.bounds();
    for (int y = 0; y < box.height(); y++) {
      int row = y * rows / box.height();
      for (int i = 0; i < columns; i++) {
        int from = box.left() + i * box.width() / columns;
        int to = box.left() + (i + 1) * box.width() / columns;
        add(power[box.top() + y], region, box.top() + y, from, to, row, i);
      }
    }
    float mean = (float) (Grids.mean(means) / Grids.mean(counts));
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < columns; i++) {
        means[j][i] = Math.max(DARKEST, means[j][i] / mean / Math.max(1, counts[j][i]));
      }
    }
  }

  private void add(float[] power, Aperture region, int y, int from, int to, int row, int column) {
    float sum = 0;
    int count = 0;
    for (int x = from; x < to; x++) {
      if (region.contains(x, y) && power[x] >= 0) {
        sum += power[x];
        count++;
      }
    }
    means[row][column] += sum;
    counts[row][column] += count;
  }

  /**
   * The local mean over the mean in a region, and zero outside it; empty if the power is even.
   *
   * @param power NaN where there are no data
   * @param cell a side in samples over which the speckle is independent
   */
  static Optional<float[][]> of(float[][] power, Aperture region, double cell) {
    int columns = (int) Math.min(MOST_CELLS, region.bounds().width() / cell);
    int rows = (int) Math.min(MOST_CELLS, region.bounds().height() / cell);
    if (Math.min(columns, rows) < FEWEST_CELLS) {
      return Optional.empty();
    }
    return Optional.of(new SmoothPower(power, region, columns, rows))
        .filter(SmoothPower::isUneven)
        .map(cells -> cells.enlarged(cells.fit(cells.counts, cells.bestWidth()), region));
  }

  /** Speckle leaves hardly any covariance between neighbouring cells, and uneven light does. */
  private boolean isUneven() {
    double sum = 0;
    double squares = 0;
    double weights = 0;
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < columns; i++) {
        double right = counts[j][i] * counts[j][i + 1];
        double below = counts[j][i] * counts[j + 1][i];
        double term =
            (Math.sqrt(means[j][i]) - 1)
                * (right * (Math.sqrt(means[j][i + 1]) - 1)
                    + below * (Math.sqrt(means[j + 1][i]) - 1));
        sum += term;
        squares += term * term;
        weights += right + below;
      }
    }
    // The roots, which keep a few bright cells from deciding, vary half as much as the powers.
    return sum > SIGNIFICANCE * Math.sqrt(squares)
        && 4 * sum > LEAST_CONTRAST * LEAST_CONTRAST * weights;
  }

  private double bestWidth() {
    float[][] half = Grids.copy(counts);
    for (int j = 0; j < rows; j++) {
      for (int i = j % 2; i < columns; i += 2) {
        half[j][i] = 0;
      }
    }
    double best = WIDTHS[0];
    double most = 0;
    for (double width : WIDTHS) {
      float[][] fit = fit(half, width);
      double gain = 0;
      for (int j = 0; j < rows; j++) {
        for (int i = j % 2; i < columns; i += 2) {
          gain += counts[j][i] * (means[j][i] - means[j][i] / fit[j][i] - Math.log(fit[j][i]));
        }
      }
      if (gain > (1 + LEAST_GAIN) * most) {
        most = gain;
        best = width;
      }
    }
    return best;
  }

  /** Smooths the logarithm, which follows a steep fall, and then the ratio, which is unbiased. */
  private float[][] fit(float[][] weights, double width) {
    float[][] support = GaussianBlur.of(weights, width, Workers.SERIAL);
    float[][] terms = Grids.copy(weights);
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < columns; i++) {
        terms[j][i] *= (float) Math.log(means[j][i]);
      }
    }
    float[][] fit = GaussianBlur.of(terms, width, Workers.SERIAL);
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < columns; i++) {
        fit[j][i] = (float) Math.exp(fit[j][i] / (support[j][i] + NO_DATA));
        terms[j][i] = weights[j][i] * means[j][i] / fit[j][i];
      }
    }
    float[][] ratio = GaussianBlur.of(terms, width, Workers.SERIAL);
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < columns; i++) {
        fit[j][i] *= (ratio[j][i] + NO_DATA) / (support[j][i] + NO_DATA);
      }
    }
    return fit;
  }

  /** Interpolates linearly between the cells' centres. */
  private float[][] enlarged(float[][] cells, Aperture region) {
    Aperture.Bounds box = region.bounds();
    float[][] plane = new float[region.height()][region.width()];
    float[] row = new float[cells[0].length];
    double sum = 0;
    for (int y = box.top(); y < box.top() + box.height(); y++) {
      float v = position(y - box.top(), box.height(), rows);
      int j = (int) v;
      Rows.combine(j + 1 - v, cells[j], v - j, cells[j + 1], row);
      for (int x = box.left(); x < box.left() + box.width(); x++) {
        float u = position(x - box.left(), box.width(), columns);
        int i = (int) u;
        plane[y][x] = region.contains(x, y) ? row[i] + (u - i) * (row[i + 1] - row[i]) : 0;
      }
      sum += Rows.sum(plane[y]);
    }
    Grids.scale(plane, (float) ((double) region.area() / sum));
    return plane;
  }

  private static float position(int sample, int samples, int cells) {
    return Math.max(0, Math.min(cells - 1, (sample + 0.5f) * cells / samples - 0.5f));
  }
}
