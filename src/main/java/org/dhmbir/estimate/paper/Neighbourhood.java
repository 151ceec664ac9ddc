package org.dhmbir.estimate.paper;

import java.util.Arrays;
import org.dhmbir.control.Workers;

/**
 * The weights b = G(σ) of a Markov random field: a 3×3 Gaussian without its centre, scaled to sum
 * to 1. Pairs that would leave the grid are dropped.
 *
 * <p>It also sets the order of coordinate descent. Pixels whose column and row have the same
 * parities are never neighbours, so each of these four colours can be updated all at once, and the
 * result is that of visiting its pixels one by one.
 */
final class Neighbourhood {
  /** Updates the pixels {@code first}, {@code first + 2}, … of one row. */
  @FunctionalInterface
  interface RowUpdate {
    void run(int y, int first, int share);
  }

  /** A corner weight below this share of an edge's is lost in a float sum. */
  private static final double NEGLIGIBLE = 1e-9;

  private final float edge;
  private final float corner;

  Neighbourhood(double sigma) {
    double ratio = Math.exp(-0.5 / (sigma * sigma));
    edge = (float) (0.25 / (1 + ratio));
    corner = ratio < NEGLIGIBLE ? 0 : (float) (edge * ratio);
  }

  /** Visits every pixel of a plane once, colour by colour. */
  static void sweep(float[][] plane, Workers workers, RowUpdate update) {
    for (int parity = 0; parity < 2; parity++) {
      int top = parity;
      workers.split(
          count(plane.length, top),
          8 * plane[0].length,
          (from, to, share) -> {
            for (int i = from; i < to; i++) {
              update.run(top + 2 * i, 0, share);
              update.run(top + 2 * i, 1, share);
            }
          });
    }
  }

  /** How many of {@code first}, {@code first + 2}, … lie below {@code length}. */
  static int count(int length, int first) {
    return (length - first + 1) / 2;
  }

  /** Whether a pixel has all its neighbours, so that its weights sum to 1. */
  static boolean interior(float[][] plane, int x, int y) {
    return x > 0 && y > 0 && x < plane[0].length - 1 && y < plane.length - 1;
  }

  /** Lists a pixel's neighbours and their weights, and returns how many there are. */
  int list(float[][] plane, int x, int y, float[] values, float[] weights) {
    if (corner == 0 && interior(plane, x, y)) {
      values[0] = plane[y - 1][x];
      values[1] = plane[y][x - 1];
      values[2] = plane[y][x + 1];
      values[3] = plane[y + 1][x];
      Arrays.fill(weights, 0, 4, edge);
      return 4;
    }
    int count = 0;
    for (int v = Math.max(0, y - 1); v <= Math.min(plane.length - 1, y + 1); v++) {
      for (int u = Math.max(0, x - 1); u <= Math.min(plane[v].length - 1, x + 1); u++) {
        float weight = u != x && v != y ? corner : u != x || v != y ? edge : 0;
        if (weight > 0) {
          values[count] = plane[v][u];
          weights[count++] = weight;
        }
      }
    }
    return count;
  }

  /** The sum of a pixel's weights. */
  float weight(float[][] plane, int x, int y) {
    int across = (x > 0 ? 1 : 0) + (x < plane[0].length - 1 ? 1 : 0);
    int down = (y > 0 ? 1 : 0) + (y < plane.length - 1 ? 1 : 0);
    return edge * (across + down) + corner * across * down;
  }

  /** The weighted mean of the neighbours of the pixels {@code first}, {@code first + 2}, …. */
  void means(float[][] plane, int y, int first, float[] means) {
    float[] row = plane[y];
    int x = first;
    if (y > 0 && y < plane.length - 1) {
      if (x == 0) {
        means[0] = borderMean(plane, 0, y);
        x = 2;
      }
      float[] up = plane[y - 1];
      float[] down = plane[y + 1];
      for (; x < row.length - 1; x += 2) {
        means[x >> 1] =
            edge * (up[x] + down[x] + (row[x - 1] + row[x + 1]))
                + corner * (up[x - 1] + down[x - 1] + (up[x + 1] + down[x + 1]));
      }
    }
    for (; x < row.length; x += 2) {
      means[x >> 1] = borderMean(plane, x, y);
    }
  }

  private float borderMean(float[][] plane, int x, int y) {
    float sum = 0;
    for (int d = -1; d <= 1; d += 2) {
      sum += edge * (at(plane, x + d, y) + at(plane, x, y + d));
      sum += corner * (at(plane, x + d, y - 1) + at(plane, x + d, y + 1));
    }
    float weight = weight(plane, x, y);
    return weight > 0 ? sum / weight : plane[y][x];
  }

  private static float at(float[][] plane, int x, int y) {
    return x >= 0 && y >= 0 && y < plane.length && x < plane[y].length ? plane[y][x] : 0;
  }
}
