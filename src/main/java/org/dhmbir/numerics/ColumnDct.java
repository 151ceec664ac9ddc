package org.dhmbir.numerics;

import java.util.Arrays;
import org.dhmbir.control.Workers;

/**
 * The lowest modes of the orthonormal DCT-II down every column, and their adjoint. By Makhoul's
 * reordering, n real rows make one complex FFT of n / 2 rows, and each mode is a weighted sum of
 * four of the rows that it returns: Makhoul, "A fast cosine transform in one and two dimensions",
 * IEEE Trans. ASSP 28 (1980).
 */
final class ColumnDct {
  private final int half;
  private final ColumnFft fft;
  private final Workers workers;
  private final float[][] re;
  private final float[][] im;
  private final Mix analysis;
  private final Mix synthesis;

  /** A sparse matrix with up to four entries in a row, applied to rows of samples. */
  private static final class Mix {
    private final int[][] sources;
    private final float[][] weights;
    private final int[] used;

    Mix(int rows) {
      sources = new int[rows][4];
      weights = new float[rows][4];
      used = new int[rows];
    }

    void add(int row, int source, double weight) {
      int slot = 0;
      while (slot < used[row] && sources[row][slot] != source) {
        slot++;
      }
      sources[row][slot] = source;
      weights[row][slot] += (float) weight;
      used[row] = Math.max(used[row], slot + 1);
    }

    /** Computes one row of the product. */
    void apply(float[][] in, int row, float[] out) {
      if (used[row] == 0) {
        Arrays.fill(out, 0);
      } else {
        int[] s = sources[row];
        sum(in[s[0]], in[s[1]], in[s[2]], in[s[3]], weights[row], out);
      }
    }

    private static void sum(float[] a, float[] b, float[] c, float[] d, float[] w, float[] out) {
      float wa = w[0];
      float wb = w[1];
      float wc = w[2];
      float wd = w[3];
      for (int i = 0; i < out.length; i++) {
        out[i] = wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
      }
    }
  }

  /** Plans for a {@link Fft2#fastSize} number of rows, each of {@code width} samples. */
  ColumnDct(int length, int modes, int width, Workers workers) {
    this.workers = workers;
    half = length / 2;
    fft = new ColumnFft(half, width, workers);
    re = new float[half][];
    im = new float[half][];
    analysis = new Mix(modes);
    synthesis = new Mix(length);
    for (int k = 0; k < modes; k++) {
      // X_k = Re[exp(−jα) (T_k + T*_−k) − j exp(−5jα) (T_k − T*_−k)] / 2, with α = πk / 2n.
      double alpha = Math.PI * k / (2 * length);
      double norm = Math.sqrt((k == 0 ? 1.0 : 2.0) / length) / 2;
      int up = k % half;
      int down = (half - up) % half;
      link(k, up, norm * (Math.cos(alpha) - Math.sin(5 * alpha)));
      link(k, down, norm * (Math.cos(alpha) + Math.sin(5 * alpha)));
      link(k, half + up, norm * (Math.cos(5 * alpha) + Math.sin(alpha)));
      link(k, half + down, norm * (Math.cos(5 * alpha) - Math.sin(alpha)));
    }
  }

  private void link(int mode, int row, double weight) {
    analysis.add(mode, row, weight);
    synthesis.add(row, mode, weight);
  }

  /** Computes the modes; the samples are overwritten. */
  void analyse(float[][] samples, float[][] modes) {
    for (int m = 0; m < half; m++) {
      re[m] = samples[sampleRow(2 * m)];
      im[m] = samples[sampleRow(2 * m + 1)];
    }
    fft.transform(re, im);
    System.arraycopy(re, 0, samples, 0, half);
    System.arraycopy(im, 0, samples, half, half);
    workers.forEach(
        analysis.used.length, modes[0].length, k -> analysis.apply(samples, k, modes[k]));
  }

  /** Sums the modes into samples. */
  void synthesise(float[][] modes, float[][] samples) {
    System.arraycopy(samples, 0, re, 0, half);
    System.arraycopy(samples, half, im, 0, half);
    RowStep mix =
        (m, toRe, toIm) -> {
          synthesis.apply(modes, m, toRe);
          synthesis.apply(modes, half + m, toIm);
        };
    fft.transform(im, re, mix.exchanged(), RowStep.NONE);
    for (int m = 0; m < half; m++) {
      samples[sampleRow(2 * m)] = re[m];
      samples[sampleRow(2 * m + 1)] = im[m];
    }
  }

  /** Makhoul's order: even rows upward, then odd rows downward. */
  private int sampleRow(int position) {
    return position < half ? 2 * position : 2 * (2 * half - 1 - position) + 1;
  }
}
