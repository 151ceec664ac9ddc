package org.dhmbir.numerics;

import org.dhmbir.control.Workers;
import org.jtransforms.fft.FloatFFT_2D;

/** The unitary two-dimensional DFT of one size, as numpy's {@code fft2(norm="ortho")}. */
public final class Fft2 {
  private final FloatFFT_2D plan;
  private final float[][] interleaved;

  /** Plans transforms of one size. An instance serves one caller at a time. */
  public Fft2(int width, int height, Workers workers) {
    plan = new FloatFFT_2D(height, width);
    interleaved = new float[height][2 * width];
  }

  /** The smallest length from {@code n} up that transforms fast. */
  public static int fastSize(int n) {
    for (int size = n; ; size++) {
      int rest = size;
      for (int factor : new int[] {2, 3, 5}) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return size;
      }
    }
  }

  /** Transforms in place with the kernel exp(−j…). */
  public void forward(ComplexGrid grid) {
    transform(grid.re, grid.im);
  }

  /** Transforms in place with the kernel exp(+j…). */
  public void inverse(ComplexGrid grid) {
    transform(grid.im, grid.re);
  }

  private void transform(float[][] re, float[][] im) {
    float scale = (float) (1 / Math.sqrt((double) re.length * re[0].length));
    for (int y = 0; y < re.length; y++) {
      for (int x = 0; x < re[y].length; x++) {
        interleaved[y][2 * x] = re[y][x];
        interleaved[y][2 * x + 1] = im[y][x];
      }
    }
    plan.complexForward(interleaved);
    for (int y = 0; y < re.length; y++) {
      for (int x = 0; x < re[y].length; x++) {
        re[y][x] = scale * interleaved[y][2 * x];
        im[y][x] = scale * interleaved[y][2 * x + 1];
      }
    }
  }
}
