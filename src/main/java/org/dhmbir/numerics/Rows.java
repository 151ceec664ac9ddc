package org.dhmbir.numerics;

/**
 * Arithmetic on rows of one length. Each loop is kept small, with one index for all arrays, since
 * Java 17 vectorises nothing else.
 */
public final class Rows {
  private Rows() {}

  /** a *= factor. */
  public static void scale(float[] a, float factor) {
    for (int i = 0; i < a.length; i++) {
      a[i] *= factor;
    }
  }

  /** out = factor · a. */
  public static void scaled(float[] a, float factor, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = factor * a[i];
    }
  }

  /** sum += factor · a. */
  public static void addScaled(float[] sum, float factor, float[] a) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i];
    }
  }

  /** out = u · a + v · b. */
  public static void combine(float u, float[] a, float v, float[] b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = u * a[i] + v * b[i];
    }
  }

  /** a = max(a, least). */
  public static void atLeast(float[] a, float least) {
    for (int i = 0; i < a.length; i++) {
      a[i] = Math.max(a[i], least);
    }
  }

  /** a *= b. */
  public static void multiply(float[] a, float[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] *= b[i];
    }
  }

  /** sum += a · b. */
  public static void addProduct(float[] sum, float[] a, float[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  /** out = re² + im². */
  public static void power(float[] re, float[] im, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = re[i] * re[i] + im[i] * im[i];
    }
  }

  /** sum += re² + im². */
  public static void addPower(float[] sum, float[] re, float[] im) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += re[i] * re[i] + im[i] * im[i];
    }
  }

  /** The sum of all samples, in double precision. */
  public static double sum(float[] a) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < a.length; i += 2) {
      even += a[i - 1];
      odd += a[i];
    }
    return even + odd + (a.length % 2 == 1 ? a[a.length - 1] : 0);
  }

  /** The sum of a row in single precision, eight at a time so that the additions overlap. */
  public static float quickSum(float[] row) {
    float total = 0;
    int i = 0;
    for (; i + 8 <= row.length; i += 8) {
      total +=
          ((row[i] + row[i + 1]) + (row[i + 2] + row[i + 3]))
              + ((row[i + 4] + row[i + 5]) + (row[i + 6] + row[i + 7]));
    }
    for (; i < row.length; i++) {
      total += row[i];
    }
    return total;
  }

  /** Σ log a, for samples between 1e-9 and 1e9: one logarithm serves the product of 32. */
  public static double sumOfLogs(float[] a) {
    double sum = 0;
    int i = 0;
    while (i + 4 <= a.length) {
      double product = 1;
      for (int end = Math.min(i + 32, a.length - 3); i < end; i += 4) {
        product *= (double) (a[i] * a[i + 1]) * (a[i + 2] * a[i + 3]);
      }
      sum += Math.log(product);
    }
    for (; i < a.length; i++) {
      sum += Math.log(a[i]);
    }
    return sum;
  }

  /** out[i] = a[(i + shift) mod n]. */
  public static void shifted(float[] a, int shift, float[] out) {
    int start = Math.floorMod(shift, a.length);
    System.arraycopy(a, start, out, 0, a.length - start);
    System.arraycopy(a, 0, out, a.length - start, start);
  }
}
