package org.dhmbir.numerics;

import org.dhmbir.control.Workers;

/**
 * Cyclic convolution with a Gaussian. Along a row it adds shifted copies, which vectorise. It is
 * its own adjoint. An instance serves one caller at a time.
 */
public final class GaussianBlur {
  /** The kernel ends at about this many standard deviations, where it is down to 2 %. */
  private static final double REACH = 2.8;

  private final float[] alongX;
  private final float[] alongY;
  private final float[][][] scratch;
  private final Workers workers;

  /** Plans for one width, with standard deviations in samples. */
  public GaussianBlur(int width, double sigmaX, double sigmaY, Workers workers) {
    this.workers = workers;
    alongX = kernel(sigmaX);
    alongY = kernel(sigmaY);
    scratch = new float[workers.count()][5][width];
  }

  /** A blurred copy of a plane. */
  public static float[][] of(float[][] plane, double sigma, Workers workers) {
    float[][] result = Grids.zeros(plane[0].length, plane.length, workers);
    new GaussianBlur(plane[0].length, sigma, sigma, workers).apply(plane, result);
    return result;
  }

  /** The centre tap and those on one side, whose number is even. */
  private static float[] kernel(double sigma) {
    float[] taps = new float[1 + 2 * (int) Math.max(1, Math.round(REACH * sigma / 2))];
    taps[0] = 1;
    for (int i = 1; i < taps.length; i++) {
      taps[i] = (float) Math.exp(-0.5 * i * i / (sigma * sigma));
    }
    Rows.scale(taps, (float) (1 / (2 * Rows.sum(taps) - 1)));
    return taps;
  }

  /** Blurs a plane into another. */
  public void apply(float[][] source, float[][] target) {
    workers.split(
        source.length,
        source[0].length * (alongX.length + alongY.length) / 2,
        (from, to, share) -> {
          for (int y = from; y < to; y++) {
            filterColumns(source, y, scratch[share][0]);
            filterRow(scratch[share], target[y]);
          }
        });
  }

  private void filterColumns(float[][] source, int y, float[] target) {
    int n = source.length;
    Rows.scaled(source[y], alongY[0], target);
    for (int i = 1; i < alongY.length; i += 2) {
      addPairs(
          target,
          source[Math.floorMod(y - i, n)],
          source[(y + i) % n],
          alongY[i],
          source[Math.floorMod(y - i - 1, n)],
          source[(y + i + 1) % n],
          alongY[i + 1]);
    }
  }

  /** Filters the first of the rows, with the others for its shifted copies. */
  private void filterRow(float[][] rows, float[] target) {
    Rows.scaled(rows[0], alongX[0], target);
    for (int i = 1; i < alongX.length; i += 2) {
      Rows.shifted(rows[0], -i, rows[1]);
      Rows.shifted(rows[0], i, rows[2]);
      Rows.shifted(rows[0], -i - 1, rows[3]);
      Rows.shifted(rows[0], i + 1, rows[4]);
      addPairs(target, rows[1], rows[2], alongX[i], rows[3], rows[4], alongX[i + 1]);
    }
  }

  private static void addPairs(
      float[] sum, float[] a, float[] b, float near, float[] c, float[] d, float far) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += near * (a[i] + b[i]) + far * (c[i] + d[i]);
    }
  }
}
