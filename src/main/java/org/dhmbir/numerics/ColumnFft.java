package org.dhmbir.numerics;

import java.util.ArrayList;
import java.util.List;
import org.dhmbir.control.Workers;

/**
 * The unscaled DFT down every column at once, by decimation in time with radices from 2 to 5. Rows
 * are the vectors, so digit reversal only moves references.
 *
 * <p>The levels run in two halves. Each half falls into about √n independent groups of √n rows,
 * which stay in cache and are the threads' shares.
 */
final class ColumnFft {
  private final int length;
  private final int[] radices;
  private final int[] order;
  private final float[] cos;
  private final float[] sin;
  private final int innerLevels;
  private final int innerRows;

  /**
   * The inner groups by their lowest row, so that threads mostly keep their rows between
   * transforms.
   */
  private final int[] innerStarts;

  private final float[][] unordered;
  private final float[][] spares;
  private final Workers workers;

  /** Plans for {@code length} rows of {@code width} samples; the length must be {@link #smooth}. */
  ColumnFft(int length, int width, Workers workers) {
    this.length = length;
    this.workers = workers;
    radices = factors(length);
    order = digitReversal(length, radices);
    cos = new float[length];
    sin = new float[length];
    for (int k = 0; k < length; k++) {
      cos[k] = (float) Math.cos(2 * Math.PI * k / length);
      sin[k] = (float) -Math.sin(2 * Math.PI * k / length);
    }
    int levels = 0;
    int rows = 1;
    while (rows * rows < length) {
      rows *= radices[levels++];
    }
    innerLevels = levels;
    innerRows = rows;
    innerStarts = new int[length / rows];
    for (int start = 0; start < length; start += rows) {
      innerStarts[order[start]] = start;
    }
    unordered = new float[length][];
    spares = new float[workers.count()][width];
  }

  /** Whether n has no prime factor above 5. */
  static boolean smooth(int n) {
    int product = 1;
    for (int radix : factors(n)) {
      product *= radix;
    }
    return product == n;
  }

  private static int[] factors(int n) {
    List<Integer> factors = new ArrayList<>();
    int rest = n;
    // The first level has no twiddles, and only there does a radix of 4 take fewer passes.
    if (n >= 4 && Integer.bitCount(n) == 1) {
      factors.add(4);
      rest /= 4;
    }
    for (int radix : new int[] {5, 3, 2}) {
      for (; rest > 1 && rest % radix == 0; rest /= radix) {
        factors.add(radix);
      }
    }
    return factors.stream().mapToInt(Integer::intValue).toArray();
  }

  private static int[] digitReversal(int length, int[] radices) {
    int[] order = new int[length];
    for (int position = 0; position < length; position++) {
      int rest = position;
      for (int radix : radices) {
        order[position] = order[position] * radix + rest % radix;
        rest /= radix;
      }
    }
    return order;
  }

  /** Transforms in place with the kernel exp(−j…); exchanging the planes gives exp(+j…). */
  void transform(float[][] re, float[][] im) {
    transform(re, im, RowStep.NONE, RowStep.NONE);
  }

  /** The same, with a step on each row before it and one after it. */
  void transform(float[][] re, float[][] im, RowStep before, RowStep after) {
    reorder(re);
    reorder(im);
    int work = re[0].length * radices.length;
    int groups = length / innerRows;
    workers.split(
        groups,
        innerRows * work,
        (from, to, share) -> {
          for (int group = from; group < to; group++) {
            int first = innerStarts[group];
            for (int row = first; row < first + innerRows; row++) {
              before.run(order[row], re[row], im[row]);
            }
            innerGroup(re, im, first, share);
          }
        });
    workers.split(
        innerRows,
        groups * work,
        (from, to, share) -> {
          for (int first = from; first < to; first++) {
            outerGroup(re, im, first, share);
            for (int row = first; row < length; row += innerRows) {
              after.run(row, re[row], im[row]);
            }
          }
        });
  }

  private void reorder(float[][] rows) {
    System.arraycopy(rows, 0, unordered, 0, length);
    for (int y = 0; y < length; y++) {
      rows[y] = unordered[order[y]];
    }
  }

  private void innerGroup(float[][] re, float[][] im, int first, int share) {
    int step = 1;
    for (int level = 0; level < innerLevels; level++) {
      int block = step * radices[level];
      for (int start = first; start < first + innerRows; start += block) {
        for (int k = 0; k < step; k++) {
          butterfly(re, im, start + k, step, radices[level], k * (length / block), share);
        }
      }
      step = block;
    }
  }

  private void outerGroup(float[][] re, float[][] im, int first, int share) {
    int step = innerRows;
    for (int level = innerLevels; level < radices.length; level++) {
      int block = step * radices[level];
      for (int start = 0; start < length; start += block) {
        for (int k = first; k < step; k += innerRows) {
          butterfly(re, im, start + k, step, radices[level], k * (length / block), share);
        }
      }
      step = block;
    }
  }

  private void butterfly(
      float[][] re, float[][] im, int row, int step, int radix, int twiddle, int share) {
    if (radix == 2) {
      spares[share] =
          Butterflies.radix2(re, im, row, row + step, cos[twiddle], sin[twiddle], spares[share]);
      return;
    }
    for (int m = 1; m < radix && twiddle > 0; m++) {
      Butterflies.rotate(
          re[row + m * step], im[row + m * step], cos[m * twiddle], sin[m * twiddle]);
    }
    if (radix == 3) {
      Butterflies.radix3(re, im, row, step);
    } else if (radix == 4) {
      Butterflies.radix4(re, im, row, step);
    } else {
      Butterflies.radix5(re, im, row, step);
    }
  }
}
