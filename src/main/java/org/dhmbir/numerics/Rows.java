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

  /** out = re² + im². */
  public static void power(float[] re, float[] im, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = re[i] * re[i] + im[i] * im[i];
    }
  }
}
