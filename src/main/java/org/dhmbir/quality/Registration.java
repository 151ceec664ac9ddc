package org.dhmbir.quality;

import org.dhmbir.control.Job;

/**
 * Takes a smooth warp out of an image, by block matching. Tilt cannot be observed anywhere in the
 * view, so an image through a long path stays warped however sharp it is.
 */
final class Registration {
  /** Cells along each side. A block is two cells wide, and moves by up to a quarter of one. */
  private static final int CELLS = 8;

  private static final int REACH_PER_CELL = 4;

  /** A block's misfit counts this much more at full reach, so that plain blocks stay in place. */
  private static final double STIFFNESS = 0.1;

  /** A block is compared on about this many pixels along each side, and tried in as many places. */
  private static final int MOST_SAMPLES = 48;

  private final float[][] found;
  private final float[][] wanted;
  private final int width;
  private final int height;
  private final int reach;

  private Registration(float[][] found, float[][] wanted) {
    this.found = found;
    this.wanted = wanted;
    width = found[0].length;
    height = found.length;
    reach = Math.max(1, Math.max(width, height) / (CELLS * REACH_PER_CELL));
  }

  /** The first image, moved by whole pixels to fit the second, which has its size and scale. */
  static float[][] of(float[][] found, float[][] wanted, Job job) {
    return new Registration(found, wanted).warped(job);
  }

  private float[][] warped(Job job) {
    Pixel[][] shifts = new Pixel[CELLS + 1][CELLS + 1];
    for (int j = 0; j <= CELLS; j++) {
      job.checkpoint((double) j / CELLS);
      for (int i = 0; i <= CELLS; i++) {
        int step = 1 + reach / (MOST_SAMPLES / 2);
        shifts[j][i] = best(i, j, best(i, j, new Pixel(0, 0), reach, step), step - 1, 1);
      }
    }
    float[][] result = new float[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double u = (double) x * CELLS / width;
        double v = (double) y * CELLS / height;
        double dx = 0;
        double dy = 0;
        for (int corner = 0; corner < 4; corner++) {
          int i = (int) u + corner % 2;
          int j = (int) v + corner / 2;
          double weight = (1 - Math.abs(u - i)) * (1 - Math.abs(v - j));
          dx += weight * shifts[j][i].x();
          dy += weight * shifts[j][i].y();
        }
        result[y][x] = moved(x, y, (int) Math.round(dx), (int) Math.round(dy));
      }
    }
    return result;
  }

  private float moved(int x, int y, int dx, int dy) {
    return found[Math.floorMod(y - dy, height)][Math.floorMod(x - dx, width)];
  }

  private Pixel best(int i, int j, Pixel around, int span, int step) {
    Pixel best = around;
    double least = misfit(i, j, around.x(), around.y());
    for (int dy = around.y() - span; dy <= around.y() + span; dy += step) {
      for (int dx = around.x() - span; dx <= around.x() + span; dx += step) {
        double misfit = misfit(i, j, dx, dy);
        if (misfit < least) {
          least = misfit;
          best = new Pixel(dx, dy);
        }
      }
    }
    return best;
  }

  /** The squared difference over the block around a corner of the cells, under a tent. */
  private double misfit(int i, int j, int dx, int dy) {
    double cellX = (double) width / CELLS;
    double cellY = (double) height / CELLS;
    int stride = 1 + (int) (2 * Math.min(cellX, cellY) / MOST_SAMPLES);
    int bottom = (int) Math.min(height, (j + 1) * cellY);
    int right = (int) Math.min(width, (i + 1) * cellX);
    double sum = 0;
    for (int y = (int) Math.max(0, Math.ceil((j - 1) * cellY)); y < bottom; y += stride) {
      double row = 0;
      for (int x = (int) Math.max(0, Math.ceil((i - 1) * cellX)); x < right; x += stride) {
        double difference = moved(x, y, dx, dy) - wanted[y][x];
        row += (cellX - Math.abs(x - i * cellX)) * difference * difference;
      }
      sum += (cellY - Math.abs(y - j * cellY)) * row;
    }
    return sum * (1 + STIFFNESS * (dx * dx + dy * dy) / reach / reach);
  }
}
