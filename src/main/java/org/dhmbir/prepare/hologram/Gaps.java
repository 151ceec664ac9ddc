package org.dhmbir.prepare.hologram;

import org.dhmbir.control.InputException;
import org.dhmbir.numerics.Cells;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Regions;

/**
 * The parts of a frame without fringes to read: NaN, and the shadow of a stop that cuts the
 * reference beam too. Left as they are, their edges would spread over the whole spectrum.
 */
final class Gaps {
  /** Gaps are recorded on cells of about this side, so that single bad pixels are not. */
  private static final int CELL = 4;

  /** Against the lit level, cells below the first share are dark and above the second lit. */
  private static final float DARK = 0.15f;

  private static final float LIT = 0.4f;

  /** A shadow and its opening have this many cells for each on the rim; fringes have fewer. */
  private static final int SOLID = 4;

  /** A shadow's edge is at most this many cells wide; a beam's fall-off is wider. */
  private static final int SHARP = 3;

  private final int width;
  private final int height;

  /** The share of each cell that has data; no rows if all have. */
  private final float[][] known;

  /** Sets the gaps of a frame to the illumination around them. */
  Gaps(float[][] frame) {
    width = frame[0].length;
    height = frame.length;
    float[][] cells = Cells.means(frame, width / CELL, height / CELL);
    boolean shadowed = blankShadow(frame, cells);
    known = shadowed || !Double.isFinite(Grids.mean(cells)) ? fill(frame) : new float[0][];
  }

  boolean exist() {
    return known.length > 0;
  }

  /** Whether most pixels around this one had no data. */
  boolean contains(int x, int y) {
    return exist() && known[cell(y, height)][cell(x, width)] < 0.5f;
  }

  private static int cell(int pixel, int pixels) {
    return (int) (((pixel + 1L) * (pixels / CELL) - 1) / pixels);
  }

  /** Sets a sharp shadow and its rim to NaN, and tells whether there is one. */
  private boolean blankShadow(float[][] frame, float[][] cells) {
    double sum = 0;
    double squares = 0;
    for (float[] row : cells) {
      for (float value : row) {
        sum += Float.isFinite(value) ? value : 0;
        squares += Float.isFinite(value) ? value * value : 0;
      }
    }
    float level = (float) (squares / sum);
    long dark = 0;
    long rim = 0;
    long dim = 0;
    long lit = 0;
    long even = 0;
    for (int j = 0; j < cells.length; j++) {
      for (int i = 0; i < cells[j].length; i++) {
        if (cells[j][i] < DARK * level) {
          dark++;
          rim += touches(cells, i, j, DARK * level, Float.MAX_VALUE) ? 1 : 0;
        } else if (cells[j][i] < LIT * level) {
          dim++;
        } else if (cells[j][i] > 0) {
          lit++;
          even += isEven(frame, i, j) ? 1 : 0;
        }
      }
    }
    // A drawing on black has edges as sharp, but thin or perfectly even parts between them.
    if (!(sum > 0
        && rim > 0
        && Math.min(dark, lit) > SOLID * rim
        && dim < SHARP * rim
        && 2 * even < lit)) {
      return false;
    }
    blank(frame, cells, level);
    return true;
  }

  private static boolean isEven(float[][] frame, int i, int j) {
    float first = frame[CELL * j][CELL * i];
    return first == frame[CELL * j][CELL * i + 1] && first == frame[CELL * j + 1][CELL * i];
  }

  /** Blanks the cells in and beside the shadow, and its tips, which are thinner than a cell. */
  private void blank(float[][] frame, float[][] cells, float level) {
    boolean[][] dark = new boolean[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        dark[y][x] = frame[y][x] < DARK * level;
        if (touches(cells, cell(x, width), cell(y, height), -Float.MAX_VALUE, LIT * level)) {
          frame[y][x] = Float.NaN;
        }
      }
    }
    for (int[] region : Regions.take(dark, false)) {
      for (int i = 0; i < region.length && region.length > width + height; i++) {
        frame[region[i] / width][region[i] % width] = Float.NaN;
      }
    }
  }

  /** Whether a cell or one of its eight neighbours has a value in a range. */
  private static boolean touches(float[][] cells, int i, int j, float from, float to) {
    for (int v = Math.max(0, j - 1); v <= Math.min(cells.length - 1, j + 1); v++) {
      for (int u = Math.max(0, i - 1); u <= Math.min(cells[v].length - 1, i + 1); u++) {
        if (cells[v][u] >= from && cells[v][u] < to) {
          return true;
        }
      }
    }
    return false;
  }

  private float[][] fill(float[][] frame) {
    float[][] finite = new float[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        finite[y][x] = Float.isFinite(frame[y][x]) ? 1 : 0;
        frame[y][x] = finite[y][x] > 0 ? frame[y][x] : 0;
      }
    }
    BlockSurface surface = new BlockSurface(finiteMeans(frame, finite), width, height);
    float[] level = new float[width];
    for (int y = 0; y < height; y++) {
      surface.row(y, level);
      for (int x = 0; x < width; x++) {
        frame[y][x] += (1 - finite[y][x]) * level[x];
      }
    }
    return Cells.means(finite, width / CELL, height / CELL);
  }

  /** Block means of the pixels with data; a block without any takes after the nearest ones. */
  private static float[][] finiteMeans(float[][] frame, float[][] finite) {
    float[][] sums = BlockSurface.blockMeans(frame);
    float[][] shares = BlockSurface.blockMeans(finite);
    if (Grids.mean(shares) == 0) {
      throw new InputException(
          "the frame holds only NaN or infinite values; check how it was saved");
    }
    int columns = sums[0].length;
    float[][] means = new float[sums.length][columns];
    for (int at = 0; at < sums.length * columns; at++) {
      double sum = 0;
      double weight = 0;
      for (int j = 0; j < sums.length; j++) {
        for (int i = 0; i < columns; i++) {
          int down = j - at / columns;
          double nearness = Math.pow(0.1 + Math.hypot(i - at % columns, down), -6);
          sum += nearness * sums[j][i];
          weight += nearness * shares[j][i];
        }
      }
      means[at / columns][at % columns] = (float) (sum / weight);
    }
    return means;
  }
}
