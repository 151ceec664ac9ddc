package org.dhmbir.estimate.mbir;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.Binning;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;

/**
 * The speckle likelihood Σ log R + |g|² / R, with the variance R at its best value if it is
 * constant over a Gaussian window: R = max(m, floor), where m is the window's mean of |g|². The
 * floor keeps the phase from being fitted to noise in the dark. Means are taken on a grid of cells
 * that is only as fine as the window needs.
 */
final class LocalVariance implements ImageCost {
  /** Cells per standard deviation of the window; with 1, the blocks in W cost 0.05 in Strehl. */
  private static final double CELLS_PER_SIGMA = 1.4;

  /** Fewer cells along a side save no time, and blur the information in the low modes. */
  private static final int FEWEST_CELLS = 64;

  private final WorkingGrid grid;
  private final Binning binning;
  private final GaussianBlur blur;
  private final Workers workers;
  private final float[][] cells;
  private final float[][] mean;
  private final float[][] slope;
  private final double[] rowCosts;
  private final float[][] scratch;
  private final double samplesPerCell;
  private final double samplesPerWindow;
  private final double sigmaX;
  private final double sigmaY;
  private float floor;

  /** For a window whose standard deviations are given in image samples. */
  LocalVariance(WorkingGrid grid, double sigmaX, double sigmaY, Workers workers) {
    this.grid = grid;
    this.sigmaX = sigmaX;
    this.sigmaY = sigmaY;
    this.workers = workers;
    int columns = cellCount(grid.width(), sigmaX);
    int rows = cellCount(grid.height(), sigmaY);
    // Images arrive transposed, so their rows run along y.
    binning =
        new Binning(
            /* width= */ grid.height(),
            /* height= */ grid.width(),
            /* columns= */ rows,
            /* rows= */ columns,
            workers);
    blur =
        new GaussianBlur(
            rows, sigmaY * rows / grid.height(), sigmaX * columns / grid.width(), workers);
    cells = Grids.zeros(/* width= */ rows, /* height= */ columns, workers);
    mean = Grids.zeros(/* width= */ rows, /* height= */ columns, workers);
    slope = Grids.zeros(/* width= */ rows, /* height= */ columns, workers);
    rowCosts = new double[columns];
    scratch = new float[workers.count()][rows];
    samplesPerCell = (double) grid.width() * grid.height() / columns / rows;
    samplesPerWindow = 4 * Math.PI * sigmaX * sigmaY * grid.fill();
  }

  private static int cellCount(int length, double sigma) {
    int size = (int) Math.max(1, Math.min(sigma / CELLS_PER_SIGMA, (double) length / FEWEST_CELLS));
    // Cells of unequal size leave a pattern in W that scatters light.
    while (length % size != 0) {
      size--;
    }
    return length / size;
  }

  /** Puts the floor one standard error above the image's share of a pupil noise variance. */
  void setNoise(double variance, double looks) {
    floor = (float) (variance * grid.fill() * (1 + 1 / Math.sqrt(samplesPerWindow * looks)));
  }

  /** The information in that many looks at the image that was weighed last; once for each. */
  Information information(int looks) {
    Information.Chance chance =
        new Information.Chance(shareAboveFloor() / samplesPerWindow, sigmaX, sigmaY);
    return new Information(
        mean, slope, (double) looks / mean.length / mean[0].length, chance, grid, workers);
  }

  /** The share of the image in which W follows the speckle. */
  private double shareAboveFloor() {
    double sum = 0;
    for (int x = 0; x < mean.length; x++) {
      for (int y = 0; y < mean[x].length; y++) {
        float share = mean[x][y] * slope[x][y];
        sum += mean[x][y] > floor ? share * share : 0;
      }
    }
    return sum / mean.length / mean[0].length;
  }

  @Override
  public double weigh(float[][] intensity) {
    binning.average(intensity, cells);
    blur.apply(cells, mean);
    workers.split(
        mean.length,
        4 * mean[0].length,
        (from, to, share) -> {
          for (int x = from; x < to; x++) {
            rowCosts[x] = weighRow(mean[x], slope[x], scratch[share]);
          }
        });
    blur.apply(slope, cells);
    binning.spread(cells, (float) samplesPerCell, intensity);
    double cost = 0;
    for (double rowCost : rowCosts) {
      cost += rowCost;
    }
    return samplesPerCell * cost;
  }

  private double weighRow(float[] m, float[] inverse, float[] excess) {
    float least = floor;
    for (int i = 0; i < m.length; i++) {
      inverse[i] = 1 / (Math.max(m[i], least) + STRAY_LIGHT);
    }
    for (int i = 0; i < m.length; i++) {
      excess[i] = (m[i] + STRAY_LIGHT) * inverse[i] - 1;
    }
    return Rows.sum(excess) - Rows.sumOfLogs(inverse);
  }
}
