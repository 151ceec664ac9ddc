package org.dhmbir.numerics;

/** Whole-plane helpers for real images held as rows, indexed {@code [y][x]}. */
public final class Grids {
  /** Rows transposed together: their cache lines stay resident while the columns go by. */
  private static final int TILE = 4;

  private Grids() {}

  /** An independent copy. */
  public static float[][] copy(float[][] plane) {
    float[][] copy = new float[plane.length][];
    for (int y = 0; y < plane.length; y++) {
      copy[y] = plane[y].clone();
    }
    return copy;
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
    int length = source.length;
    int x = from;
    for (; x + TILE <= to; x += TILE) {
      float[] a = target[x];
      float[] b = target[x + 1];
      float[] c = target[x + 2];
      float[] d = target[x + 3];
      for (int y = 0; y < length; y++) {
        float[] row = source[y];
        a[y] = row[x];
        b[y] = row[x + 1];
        c[y] = row[x + 2];
        d[y] = row[x + 3];
      }
    }
    for (; x < to; x++) {
      for (int y = 0; y < length; y++) {
        target[x][y] = source[y][x];
      }
    }
  }
}
