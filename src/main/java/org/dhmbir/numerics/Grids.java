package org.dhmbir.numerics;

import java.util.Arrays;
import org.dhmbir.control.Workers;

/** Whole-plane helpers for real images held as rows, indexed {@code [y][x]}. */
public final class Grids {
  /** Rows transposed together, which share the lookup of each target row. */
  private static final int TILE = 8;

  /** Target rows filled together: one cache line of each stays in the first-level cache. */
  private static final int BLOCK = 128;

  /** Planes of more samples do not stay in the second-level cache. */
  private static final int CACHED = 1 << 18;

  private Grids() {}

  /**
   * A plane of zeros. Clearing new memory takes as long as a pass over it, so the threads share
   * that.
   */
  public static float[][] zeros(int width, int height, Workers workers) {
    float[][] plane = new float[height][];
    workers.forEach(height, width / 4, y -> plane[y] = new float[width]);
    return plane;
  }

  /** An independent copy. */
  public static float[][] copy(float[][] plane) {
    float[][] copy = new float[plane.length][];
    for (int y = 0; y < plane.length; y++) {
      copy[y] = plane[y].clone();
    }
    return copy;
  }

  /** Copies a plane into another of its size. */
  public static void copyInto(float[][] source, float[][] target) {
    for (int y = 0; y < source.length; y++) {
      System.arraycopy(source[y], 0, target[y], 0, source[y].length);
    }
  }

  /** The mean of all samples. */
  public static double mean(float[][] plane) {
    double sum = 0;
    for (float[] row : plane) {
      for (float value : row) {
        sum += value;
      }
    }
    return sum / plane.length / plane[0].length;
  }

  /** Σ a · b, with products and sum in double precision. */
  public static double dot(float[][] a, float[][] b) {
    double sum = 0;
    for (int y = 0; y < a.length; y++) {
      for (int x = 0; x < a[y].length; x++) {
        sum += (double) a[y][x] * b[y][x];
      }
    }
    return sum;
  }

  /** Multiplies every sample in place. */
  public static void scale(float[][] plane, float factor) {
    for (float[] row : plane) {
      Rows.scale(row, factor);
    }
  }

  /** A copy moved cyclically by {@code dx} columns and {@code dy} rows, as numpy's roll. */
  public static float[][] rolled(float[][] plane, int dx, int dy) {
    int height = plane.length;
    int width = plane[0].length;
    int shift = Math.floorMod(dx, width);
    float[][] rolled = new float[height][width];
    for (int y = 0; y < height; y++) {
      float[] target = rolled[Math.floorMod(y + dy, height)];
      System.arraycopy(plane[y], 0, target, shift, width - shift);
      System.arraycopy(plane[y], width - shift, target, 0, shift);
    }
    return rolled;
  }

  /** A copy with rows and columns exchanged. */
  public static float[][] transposed(float[][] plane) {
    float[][] result = new float[plane[0].length][plane.length];
    transpose(plane, result, 0, result.length);
    return result;
  }

  /** Fills the rows {@code from} up to {@code to} of {@code target} with columns of the source. */
  public static void transpose(float[][] source, float[][] target, int from, int to) {
    transpose(source, target, 1, from, to);
  }

  /** Fills {@code target} with the columns of the source, times a factor. */
  public static void transpose(float[][] source, float[][] target, float factor, Workers workers) {
    workers.split(
        target.length,
        2 * target[0].length,
        (from, to, share) -> transpose(source, target, factor, from, to));
  }

  private static void transpose(
      float[][] source, float[][] target, float factor, int from, int to) {
    int length = target[0].length;
    for (int left = from; left < to; left += BLOCK) {
      int right = Math.min(to, left + BLOCK);
      // Writing the rows in order fetches them faster than the scattered stores would.
      for (int x = left; x < right && (long) length * target.length > CACHED; x++) {
        Arrays.fill(target[x], 0);
      }
      int y = 0;
      for (; y + TILE <= length; y += TILE) {
        scatterTile(source, y, target, factor, left, right);
      }
      for (; y < length; y++) {
        for (int x = left; x < right; x++) {
          target[x][y] = factor * source[y][x];
        }
      }
    }
  }

  private static void scatterTile(
      float[][] source, int y, float[][] target, float factor, int from, int to) {
    float[] a = source[y];
    float[] b = source[y + 1];
    float[] c = source[y + 2];
    float[] d = source[y + 3];
    float[] e = source[y + 4];
    float[] f = source[y + 5];
    float[] g = source[y + 6];
    float[] h = source[y + 7];
    for (int x = from; x < to; x++) {
      float[] row = target[x];
      row[y + 7] = factor * h[x];
      row[y] = factor * a[x];
      row[y + 1] = factor * b[x];
      row[y + 2] = factor * c[x];
      row[y + 3] = factor * d[x];
      row[y + 4] = factor * e[x];
      row[y + 5] = factor * f[x];
      row[y + 6] = factor * g[x];
    }
  }
}
