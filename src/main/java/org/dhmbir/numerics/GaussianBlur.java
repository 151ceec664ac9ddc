package org.dhmbir.numerics;

import org.dhmbir.control.Workers;

/**
 * Cyclic convolution with a Gaussian. The filter runs down the columns, where it vectorises, on
 * both sides of a transpose. It is its own adjoint. An instance serves one caller at a time.
 */
public final class GaussianBlur {
  /** The kernel ends at about this many standard deviations, where it is down to 2 %. */
  private static final double REACH = 2.8;

  private final float[] alongX;
  private final float[] alongY;
  private final float[][] upright;
  private final float[][] turned;
  private final Workers workers;

  /** Plans for one size, with standard deviations in samples. */
  public GaussianBlur(int width, int height, double sigmaX, double sigmaY, Workers workers) {
    this.workers = workers;
    alongX = kernel(sigmaX);
    alongY = kernel(sigmaY);
    upright = new float[height][width];
    turned = new float[width][height];
  }

  /** A blurred copy of a plane. */
  public static float[][] of(float[][] plane, double sigma, Workers workers) {
    GaussianBlur blur = new GaussianBlur(plane[0].length, plane.length, sigma, sigma, workers);
    float[][] result = new float[plane[0].length][plane.length];
    blur.toTransposed(plane, result);
    Grids.transpose(result, blur.upright, 1, workers);
    return blur.upright;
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

  /** Blurs a plane into a transposed one. */
  public void toTransposed(float[][] source, float[][] target) {
    filter(source, alongY, upright);
    Grids.transpose(upright, turned, 1, workers);
    filter(turned, alongX, target);
  }

  /** Blurs a transposed plane into an upright one. */
  public void fromTransposed(float[][] source, float[][] target) {
    filter(source, alongX, turned);
    Grids.transpose(turned, upright, 1, workers);
    filter(upright, alongY, target);
  }

  private void filter(float[][] source, float[] taps, float[][] target) {
    int n = source.length;
    workers.split(
        n,
        source[0].length * taps.length / 2,
        (from, to, share) -> {
          for (int y = from; y < to; y++) {
            Rows.scaled(source[y], taps[0], target[y]);
            for (int i = 1; i < taps.length; i += 2) {
              addPairs(
                  target[y],
                  source[Math.floorMod(y - i, n)],
                  source[(y + i) % n],
                  taps[i],
                  source[Math.floorMod(y - i - 1, n)],
                  source[(y + i + 1) % n],
                  taps[i + 1]);
            }
          }
        });
  }

  private static void addPairs(
      float[] sum, float[] a, float[] b, float near, float[] c, float[] d, float far) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += near * (a[i] + b[i]) + far * (c[i] + d[i]);
    }
  }
}
