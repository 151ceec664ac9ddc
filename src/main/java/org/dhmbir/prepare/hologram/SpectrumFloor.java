package org.dhmbir.prepare.hologram;

import java.util.Arrays;
import org.dhmbir.numerics.ComplexGrid;

/** The white noise of a frame: the power of its spectrum where no order lies. */
public final class SpectrumFloor {
  /** Cells along a side, at most. */
  private static final int CELLS = 32;

  /** Bins along a cell's side that are read, at most: 256 give its mean to 6 %. */
  private static final int SAMPLED = 16;

  /** The search starts at the level that this share of the cells lies below. */
  private static final double START = 0.03;

  private SpectrumFloor() {}

  /** The mean power of the cells that are no brighter than noise would be, by sigma clipping. */
  public static double of(ComplexGrid spectrum) {
    int columns = Math.max(2, Math.min(CELLS, spectrum.width() / 8));
    int rows = Math.max(2, Math.min(CELLS, spectrum.height() / 8));
    int across = Math.min(SAMPLED, spectrum.width() / columns);
    int down = Math.min(SAMPLED, spectrum.height() / rows);
    double[] cells = new double[columns * rows];
    for (int j = 0; j < rows * down; j++) {
      int y = (int) ((long) j * spectrum.height() / (rows * down));
      for (int i = 0; i < columns * across; i++) {
        int x = (int) ((long) i * spectrum.width() / (columns * across));
        cells[j / down * columns + i / across] += power(spectrum, x, y) / (across * down);
      }
    }
    Arrays.sort(cells);
    double level = cells[(int) (START * cells.length)];
    for (int round = 0; round < 5; round++) {
      double limit = level * (1 + 3 / Math.sqrt(across * down));
      level = Arrays.stream(cells).filter(cell -> cell <= limit).average().orElse(level);
    }
    return level;
  }

  /** Gives a bin the power of the noise, and keeps its phase. */
  static void lower(ComplexGrid spectrum, int x, int y, float noise) {
    float gain = (float) Math.sqrt(noise / (power(spectrum, x, y) + 1e-30f));
    spectrum.re[y][x] *= gain;
    spectrum.im[y][x] *= gain;
  }

  private static float power(ComplexGrid spectrum, int x, int y) {
    return spectrum.re[y][x] * spectrum.re[y][x] + spectrum.im[y][x] * spectrum.im[y][x];
  }
}
