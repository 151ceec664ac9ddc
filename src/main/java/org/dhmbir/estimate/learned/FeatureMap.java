package org.dhmbir.estimate.learned;

import java.util.Arrays;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.Grids;

/**
 * The channels of one layer, stored by cells of 4 × 4 samples: first the top left sample of every
 * cell, then the next sample of every cell, and so on. Arithmetic on many cells then runs along
 * rows that share one index. Samples outside the map are zero.
 */
final class FeatureMap {
  /** The side of a cell. */
  static final int CELL = 4;

  /** The most cells that are worked on at once: rows stay long, and a layer's fit the cache. */
  private static final int LONGEST_TILE = 512;

  private final int width;
  private final int height;
  private final int columns;
  private final int cells;
  private final float[][] channels;

  /** A map of zeros. */
  FeatureMap(int width, int height, int depth, Workers workers) {
    this.width = width;
    this.height = height;
    columns = (width + CELL - 1) / CELL;
    cells = columns * ((height + CELL - 1) / CELL);
    channels = Grids.zeros(CELL * CELL * cells, depth, workers);
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  int depth() {
    return channels.length;
  }

  int cells() {
    return cells;
  }

  /** The length of the runs of cells, called tiles, that cover the map. */
  int tileLength() {
    int tiles = (cells + LONGEST_TILE - 1) / LONGEST_TILE;
    return (cells + tiles - 1) / tiles;
  }

  /** The samples of a channel, in the order of {@link #index}. */
  float[] channel(int channel) {
    return channels[channel];
  }

  /** Where a channel holds a sample. */
  int index(int x, int y) {
    return (y % CELL * CELL + x % CELL) * cells + y / CELL * columns + x / CELL;
  }

  /** Where a map of half the size holds the sample (x, y), each 0 or 1, of each cell of a tile. */
  int[] indicesIn(FeatureMap half, int x, int y, int first) {
    int[] indices = new int[Math.min(tileLength(), cells - first)];
    Arrays.setAll(
        indices, i -> half.index((first + i) % columns * 2 + x, (first + i) / columns * 2 + y));
    return indices;
  }

  /**
   * Copies one sample of each cell from {@code first} on. Its place (x, y) in the cell may be −1 or
   * 4, which lie in the neighbouring cells.
   */
  void read(int channel, int x, int y, int first, float[] row) {
    int across = Math.floorDiv(x, CELL);
    int start = first + across + Math.floorDiv(y, CELL) * columns;
    int from = Math.min(row.length, Math.max(0, -start));
    int to = Math.max(from, Math.min(row.length, cells - start));
    Arrays.fill(row, 0, from, 0);
    if (from < to) {
      int plane = (Math.floorMod(y, CELL) * CELL + Math.floorMod(x, CELL)) * cells;
      System.arraycopy(channels[channel], plane + start + from, row, from, to - from);
    }
    Arrays.fill(row, to, row.length, 0);
    if (across != 0) {
      int edge = across < 0 ? 0 : columns - 1;
      for (int i = Math.floorMod(edge - first, columns); i < row.length; i += columns) {
        row[i] = 0;
      }
    }
  }

  /**
   * Sets the sample (x, y) of each cell from {@code first} on; {@link #clearOutside} must follow.
   */
  void write(int channel, int x, int y, int first, float[] row) {
    int count = Math.min(row.length, cells - first);
    System.arraycopy(row, 0, channels[channel], (y * CELL + x) * cells + first, count);
  }

  /** Zeroes the parts of the last cells that lie outside the map. */
  void clearOutside() {
    for (int y = 0; y < cells / columns * CELL; y++) {
      for (int x = y < height ? width : 0; x < columns * CELL; x++) {
        int index = index(x, y);
        for (float[] channel : channels) {
          channel[index] = 0;
        }
      }
    }
  }
}
