package org.dhmbir.prepare.hologram;

import java.util.Arrays;
import org.dhmbir.numerics.ComplexGrid;

/** The white noise of a frame: the power of its spectrum where no order lies. */
final class SpectrumFloor {
  /** Cells along a side, at most. */
  private static final int CELLS = 32;

  /** Bins along a cell's side that are read, at most: 256 give its mean to 6 %. */
  private static final int SAMPLED = 16;

  /** The search starts at the level that this share of the cells lies below. */
  private static final double START = 0.03;

  final int columns;
  final int rows;

  /** The mean power of each cell, row by row from zero frequency. */
  final double[] cells;

  /** The mean power of the cells that are no brighter than noise would be, by sigma clipping. */
  final double level;

  /** Measures a spectrum that has zero frequency at [0][0]. */
  SpectrumFloor(ComplexGrid spectrum) {
    columns = Math.max(2, Math.min(CELLS, spectrum.width() / 8));
    rows = Math.max(2, Math.min(CELLS, spectrum.height() / 8));
    int across = Math.min(SAMPLED, spectrum.width() / columns);
    int down = Math.min(SAMPLED, spectrum.height() / rows);
    cells = new double[columns * rows];
    for (int j = 0; j < rows * down; j++) {
      int y = j * spectrum.height() / (rows * down);
      for (int i = 0; i < columns * across; i++) {
        int x = i * spectrum.width() / (columns * across);
        cells[j / down * columns + i / across] += power(spectrum, x, y) / (across * down);
      }
    }
    double[] sorted = Arrays.stream(cells).sorted().toArray();
    double mean = sorted[(int) (START * sorted.length)];
    for (int round = 0; round < 5; round++) {
      double limit = mean * (1 + 3 / Math.sqrt(across * down));
      mean = Arrays.stream(sorted).takeWhile(cell -> cell <= limit).average().orElse(mean);
    }
    level = mean;
  }

  /** A cell's frequency along x, in cycles per pixel. */
  double u(int cell) {
    return PowerMap.wrapped((cell % columns + 0.5) / columns);
  }

  /** A cell's frequency along y. */
  double v(int cell) {
    int row = cell / columns;
    return PowerMap.wrapped((row + 0.5) / rows);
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
