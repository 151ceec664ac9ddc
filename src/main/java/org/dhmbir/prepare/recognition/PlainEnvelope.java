package org.dhmbir.prepare.recognition;

import java.util.Arrays;
import org.dhmbir.numerics.Rows;

/**
 * The best envelope of the kinds that pupils have. One is any profile over the distance from a
 * centre, which covers discs, rings and Gaussian beams. The other is a product of profiles along x
 * and y, which covers rectangles and tapers.
 */
final class PlainEnvelope {
  /** Rings for each cell of radius; two follow a sharp rim. */
  private static final double RINGS_PER_CELL = 2;

  /**
   * The search for the centre and the axes starts with steps of this many cells, and halves them.
   */
  private static final double FIRST_STEP = 1;

  private static final double LAST_STEP = 0.1;
  private static final int MOST_TRIALS = 80;

  /** The likelier envelope, and by how many nats a cell the round one is likelier. */
  @SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
  record Fit(float[][] envelope, double roundness) {}

  private final float[][] cells;
  private final int width;
  private final int height;
  private final double[] sums;
  private final int[] counts;

  private PlainEnvelope(float[][] cells) {
    this.cells = cells;
    width = cells[0].length;
    height = cells.length;
    sums = new double[(int) (RINGS_PER_CELL * (width + height))];
    counts = new int[sums.length];
  }

  /** The likelier of the two for cells of speckle, which are all positive. */
  static Fit fit(float[][] cells, Levels levels) {
    PlainEnvelope envelope = new PlainEnvelope(cells);
    float[][] radial = envelope.radial(levels);
    float[][] separable = envelope.separable(levels);
    double roundness =
        (envelope.cost(separable) - envelope.cost(radial)) / envelope.width / envelope.height;
    return new Fit(roundness > 0 ? radial : separable, roundness);
  }

  private double cost(float[][] model) {
    double cost = 0;
    for (int y = 0; y < height; y++) {
      cost += Rows.sumOfLogs(model[y]);
      for (int x = 0; x < width; x++) {
        cost += cells[y][x] / model[y][x];
      }
    }
    return cost;
  }

  private float[][] separable(Levels levels) {
    double dark = levels.isEven() ? 0 : levels.dark();
    double[] columns = new double[width];
    double[] rows = new double[height];
    double total = 1e-20;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double excess = Math.max(0, cells[y][x] - dark);
        columns[x] += excess;
        rows[y] += excess;
        total += excess;
      }
    }
    float[][] model = new float[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        model[y][x] = (float) (dark + columns[x] * rows[y] / total);
      }
    }
    return model;
  }

  private float[][] radial(Levels levels) {
    double[] ellipse = moments(levels);
    double least = ringCost(ellipse);
    double step = FIRST_STEP;
    for (int trials = 0; step > LAST_STEP && trials < MOST_TRIALS; ) {
      double before = least;
      for (int move = 0; move < 2 * ellipse.length; move++, trials++) {
        double[] trial = ellipse.clone();
        trial[move / 2] += move % 2 == 0 ? step : -step;
        double cost = ringCost(trial);
        if (cost < least) {
          least = cost;
          ellipse = trial;
        }
      }
      step = least < before ? step : step / 2;
    }
    ringCost(ellipse);
    float[][] model = new float[height][width];
    double stretch = stretch(ellipse);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int ring = ring(x - ellipse[0], (y - ellipse[1]) * stretch);
        model[y][x] = (float) (sums[ring] / counts[ring]);
      }
    }
    return model;
  }

  /**
   * The lit part's centre, and the log of its axes' ratio in a unit that moves the rim by a cell.
   */
  private double[] moments(Levels levels) {
    double[] m = {1e-9, 0, 0, 0, 0};
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double weight = Math.max(0, Math.min(1, 3 * levels.height(cells[y][x]) - 0.5));
        m[0] += weight;
        m[1] += weight * x;
        m[2] += weight * y;
        m[3] += weight * x * x;
        m[4] += weight * y * y;
      }
    }
    double x = m[1] / m[0];
    double y = m[2] / m[0];
    double ratio = (m[3] / m[0] - x * x + 0.1) / (m[4] / m[0] - y * y + 0.1);
    return new double[] {x, y, Math.log(ratio) / 2 * height / 2};
  }

  private double stretch(double[] ellipse) {
    return Math.exp(ellipse[2] * 2 / height);
  }

  private int ring(double dx, double dy) {
    return Math.min(sums.length - 1, (int) (RINGS_PER_CELL * Math.sqrt(dx * dx + dy * dy)));
  }

  /** Sums the cells by ring, and returns the likelihood's cost with each ring at its mean. */
  private double ringCost(double[] ellipse) {
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
    double stretch = stretch(ellipse);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int ring = ring(x - ellipse[0], (y - ellipse[1]) * stretch);
        sums[ring] += cells[y][x];
        counts[ring]++;
      }
    }
    double cost = 0;
    for (int ring = 0; ring < sums.length; ring++) {
      cost += counts[ring] == 0 ? 0 : counts[ring] * Math.log(sums[ring] / counts[ring]);
    }
    return cost;
  }
}
