package org.dhmbir.estimate.learned;

import java.util.Arrays;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;

/**
 * An image as the network takes it, and the way back from its output; {@code training/network.py}
 * has the same formulas. The network sees the intensity relative to a local level, so that it
 * serves any range of brightness, with each 2 × 2 pixels as the channels of one sample.
 */
final class Features {
  /** The image is continued cyclically to sides that are multiples of this. */
  private static final int STRIDE = 2 * Network.STRIDE;

  /** Four pixels in two forms, the level, the noise, four conditions, and two to fill a group. */
  private static final int CHANNELS = 16;

  /** The level is a mean under two boxes of this radius, one after the other. */
  private static final int RADIUS = 4;

  /** The least fourth root of an intensity, which keeps ratios finite. */
  private static final float LEAST_ROOT = 0.01f;

  private final int width;
  private final int height;
  private final float[][] root;
  private final float[][] meanRoot;

  /** The intensity that the network sees as 1. */
  private final float unit;

  /** For an intensity in any units. */
  Features(float[][] intensity) {
    width = intensity[0].length;
    height = intensity.length;
    root = new float[roundedUp(height)][roundedUp(width)];
    double first = 0;
    double second = 0;
    float[] row = new float[width];
    for (int y = 0; y < height; y++) {
      System.arraycopy(intensity[y], 0, row, 0, width);
      squareRoot(row);
      second += Rows.sum(row);
      squareRoot(row);
      first += Rows.sum(row);
      for (int x = 0; x < root[y].length; x += width) {
        System.arraycopy(row, 0, root[y], x, Math.min(width, root[y].length - x));
      }
    }
    // The typical level of the lit parts: neither a dark background nor a glint moves it far.
    float typicalRoot = first > 0 ? (float) (second / first) : 1;
    unit = fourthPower(typicalRoot);
    for (int y = 0; y < root.length; y++) {
      if (y < height) {
        Rows.scale(root[y], 1 / typicalRoot);
        Rows.atLeast(root[y], LEAST_ROOT);
      } else {
        root[y] = root[y - height];
      }
    }
    meanRoot = Grids.transposed(boxed(boxed(Grids.transposed(boxed(boxed(root))))));
  }

  private static int roundedUp(int side) {
    return (side + STRIDE - 1) / STRIDE * STRIDE;
  }

  private static void squareRoot(float[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] = (float) Math.sqrt(row[x]);
    }
  }

  private static float fourthPower(float value) {
    return value * value * (value * value);
  }

  /** The mean of the nearest rows. */
  private static float[][] boxed(float[][] plane) {
    float[][] means = new float[plane.length][plane[0].length];
    for (int y = 0; y < plane.length; y++) {
      int from = Math.max(0, y - RADIUS);
      int to = Math.min(plane.length, y + RADIUS + 1);
      for (int v = from; v < to; v++) {
        Rows.addScaled(means[y], 1f / (to - from), plane[v]);
      }
    }
    return means;
  }

  /** The network's input, given the noise in each sample of the intensity. */
  FeatureMap input(float[][] noise, Conditions conditions) {
    FeatureMap map = new FeatureMap(root[0].length / 2, root.length / 2, CHANNELS);
    for (int y = 0; y < map.height(); y++) {
      fill(map, y, noise[2 * y % height]);
    }
    Arrays.fill(map.channel(10), (float) (2 / Math.sqrt(conditions.looks())));
    Arrays.fill(map.channel(11), (float) (2 * conditions.correlationX()));
    Arrays.fill(map.channel(12), (float) (2 * conditions.correlationY()));
    Arrays.fill(map.channel(13), (float) (2 * conditions.residualPhase()));
    return map;
  }

  private void fill(FeatureMap map, int y, float[] noise) {
    for (int x = 0; x < map.width(); x++) {
      int index = map.index(x, y);
      for (int pixel = 0; pixel < 4; pixel++) {
        int u = 2 * x + pixel % 2;
        int v = 2 * y + pixel / 2;
        float relativeRoot = root[v][u] / meanRoot[v][u];
        float ratio = fourthPower(relativeRoot);
        // One form is nearly linear over ordinary speckle; the other spans shadows and glints.
        map.channel(pixel)[index] = ratio / (2 + ratio / 8) - 0.6f;
        map.channel(4 + pixel)[index] = 6 * ((float) Math.sqrt(relativeRoot) - 1);
      }
      float level = fourthPower(meanRoot[2 * y][2 * x]);
      float floor = noise[2 * x % width] / unit;
      map.channel(8)[index] = (float) (0.5 * Math.log(level));
      map.channel(9)[index] = 3 * floor / (floor + level);
    }
  }

  /** The variance R, in the intensity's units. */
  float[][] variance(FeatureMap output) {
    float[][] variance = exponential(output, 0);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        variance[y][x] *= unit * fourthPower(meanRoot[y][x]);
      }
    }
    return variance;
  }

  /** Half the width of the 90 % interval around R, over R. */
  float[][] relativeInterval(FeatureMap output) {
    return exponential(output, 4);
  }

  private float[][] exponential(FeatureMap output, int firstChannel) {
    float[][] plane = new float[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        float[] channel = output.channel(firstChannel + y % 2 * 2 + x % 2);
        plane[y][x] = (float) Math.exp(channel[output.index(x / 2, y / 2)]);
      }
    }
    return plane;
  }
}
