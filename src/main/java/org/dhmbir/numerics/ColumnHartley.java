package org.dhmbir.numerics;

import java.util.Arrays;
import org.dhmbir.control.Workers;

/**
 * The lowest modes of the orthonormal Hartley transform down every column, with the kernel cas =
 * cos + sin (Bracewell, JOSA 73, 1832, 1983). Modes and samples are both counted from the middle
 * row, and either may be fewer than the period. The two halves of a row travel as one complex row.
 */
final class ColumnHartley {
  private final ColumnFft fft;
  private final float[][] re;
  private final float[][] im;
  private final float[] left;
  private final float[] right;
  private final float scale;

  /** Plans for an even width, and a period that is a {@link Fft2#fastSize}. */
  ColumnHartley(int period, int width, Workers workers) {
    fft = new ColumnFft(period, width / 2, workers);
    re = new float[period][width / 2];
    im = new float[period][width / 2];
    left = new float[width / 2];
    right = new float[width / 2];
    scale = (float) (0.5 / Math.sqrt(period));
  }

  /** Sums the modes into samples. */
  void synthesise(float[][] modes, float[][] samples) {
    clear();
    int half = left.length;
    for (int j = 0; j < modes.length; j++) {
      System.arraycopy(modes[j], 0, left, 0, half);
      System.arraycopy(modes[j], half, right, 0, half);
      int up = row(j - modes.length / 2);
      int down = row(modes.length / 2 - j);
      add(re[up], scale, left, -scale, right);
      add(im[up], scale, left, scale, right);
      add(re[down], scale, left, scale, right);
      add(im[down], -scale, left, scale, right);
    }
    fft.transform(re, im);
    for (int y = 0; y < samples.length; y++) {
      int row = row(y - samples.length / 2);
      System.arraycopy(re[row], 0, samples[y], 0, half);
      System.arraycopy(im[row], 0, samples[y], half, half);
    }
  }

  /** The adjoint of {@link #synthesise}. */
  void analyse(float[][] samples, float[][] modes) {
    int half = left.length;
    fft.transform(
        re,
        im,
        (row, toRe, toIm) -> {
          int y = row(row + samples.length / 2);
          if (y < samples.length) {
            System.arraycopy(samples[y], 0, toRe, 0, half);
            System.arraycopy(samples[y], half, toIm, 0, half);
          } else {
            Arrays.fill(toRe, 0);
            Arrays.fill(toIm, 0);
          }
        },
        RowStep.NONE);
    for (int j = 0; j < modes.length; j++) {
      int up = row(j - modes.length / 2);
      int down = row(modes.length / 2 - j);
      Rows.combine(scale, re[up], -scale, im[up], left);
      add(left, scale, re[down], scale, im[down]);
      Rows.combine(scale, re[up], scale, im[up], right);
      add(right, -scale, re[down], scale, im[down]);
      System.arraycopy(left, 0, modes[j], 0, half);
      System.arraycopy(right, 0, modes[j], half, half);
    }
  }

  private int row(int offset) {
    return Math.floorMod(offset, re.length);
  }

  private void clear() {
    for (int y = 0; y < re.length; y++) {
      Arrays.fill(re[y], 0);
      Arrays.fill(im[y], 0);
    }
  }

  private static void add(float[] sum, float u, float[] a, float v, float[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += u * a[i] + v * b[i];
    }
  }
}
