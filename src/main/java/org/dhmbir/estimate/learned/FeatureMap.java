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

  /**
   * The channels in one array. Java's default collector rounds a large array up to whole megabytes,
   * which for single channels can double the network's heap.
   */
  private static final int PACKED = 8;

  private final int width;
  private final int height;
  private final int columns;
  private final int cells;
  private final int depth;
  private final float[][] packs;

  /** A map of zeros. */
  FeatureMap(int width, int height, int depth, Workers workers) {
    this.width = width;
    this.height = height;
    this.depth = depth;
    columns = (width + CELL - 1) / CELL;
    cells = columns * ((height + CELL - 1) / CELL);
    packs = Grids.zeros(PACKED * CELL * CELL * cells, (depth + PACKED - 1) / PACKED, workers);
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  int depth() {
    return depth;
  }

  int cells() {
    return cells;
  }

  /** The length of the runs of cells, called tiles, that cover the map. */
  int tileLength() {
    int tiles = (cells + LONGEST_TILE - 1) / LONGEST_TILE;
    return (cells + tiles - 1) / tiles;
  }

  private int origin(int channel) {
    return channel % PACKED * CELL * CELL * cells;
  }

  float get(int channel, int index) {
    return packs[channel / PACKED][origin(channel) + index];
  }

  void set(int channel, int index, float value) {
    packs[channel / PACKED][origin(channel) + index] = value;
  }

  void fill(int channel, float value) {
    int origin = origin(channel);
    Arrays.fill(packs[channel / PACKED], origin, origin + CELL * CELL * cells, value);
  }

  /** Copies the samples at some indices. */
  void gather(int channel, int[] indices, float[] row) {
    float[] pack = packs[channel / PACKED];
    int origin = origin(channel);
    for (int i = 0; i < indices.length; i++) {
      row[i] = pack[origin + indices[i]];
    }
  }

  /** Sets the samples at some indices to a row plus a bias. */
  void scatter(int channel, int[] indices, float[] row, float bias) {
    float[] pack = packs[channel / PACKED];
    int origin = origin(channel);
    for (int i = 0; i < indices.length; i++) {
      pack[origin + indices[i]] = row[i] + bias;
    }
  }

  /** The index of a sample, which is the same in every channel. */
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
      int plane =
          origin(channel) + (Math.floorMod(y, CELL) * CELL + Math.floorMod(x, CELL)) * cells;
      System.arraycopy(packs[channel / PACKED], plane + start + from, row, from, to - from);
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
    int plane = origin(channel) + (y * CELL + x) * cells;
    System.arraycopy(row, 0, packs[channel / PACKED], plane + first, count);
  }

  /** Zeroes the parts of the last cells that lie outside the map. */
  void clearOutside() {
    for (int y = 0; y < cells / columns * CELL; y++) {
      for (int x = y < height ? width : 0; x < columns * CELL; x++) {
        int index = index(x, y);
        for (int channel = 0; channel < depth; channel++) {
          set(channel, index, 0);
        }
      }
    }
  }
}
