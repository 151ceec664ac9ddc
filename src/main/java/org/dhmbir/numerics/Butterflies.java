package org.dhmbir.numerics;

/**
 * The FFT's butterflies with whole rows as operands. Each is split into loops over real rows that
 * are just small enough for Java 17 to vectorise; one fused complex loop is not.
 */
final class Butterflies {
  private static final float SIN_60 = (float) Math.sin(Math.PI / 3);
  private static final float COS_72 = (float) Math.cos(0.4 * Math.PI);
  private static final float SIN_72 = (float) Math.sin(0.4 * Math.PI);
  private static final float COS_144 = (float) Math.cos(0.8 * Math.PI);
  private static final float SIN_144 = (float) Math.sin(0.8 * Math.PI);

  private Butterflies() {}

  /** (a, b) = (a + wb, a − wb), w = cos + j sin. Uses up the spare row and returns another. */
  static float[] radix2(
      float[][] re, float[][] im, int a, int b, float cos, float sin, float[] spare) {
    float[] old = re[b];
    twiddledSum(re[a], old, im[b], spare, cos, -sin);
    twiddledSumInPlace(im[a], im[b], old, cos, sin);
    re[b] = spare;
    return old;
  }

  /** The DFT of three rows, {@code step} apart from row a. */
  static void radix3(float[][] re, float[][] im, int a, int step) {
    int b = a + step;
    int c = b + step;
    mix3(re[a], re[b], re[c]);
    mix3(im[a], im[b], im[c]);
    conjugatePair(re, im, b, c);
  }

  /** The DFT of four rows, {@code step} apart from row a. */
  static void radix4(float[][] re, float[][] im, int a, int step) {
    mix4(re[a], re[a + step], re[a + 2 * step], re[a + 3 * step]);
    mix4(im[a], im[a + step], im[a + 2 * step], im[a + 3 * step]);
    conjugatePair(re, im, a + step, a + 3 * step);
  }

  /** The DFT of five rows, {@code step} apart from row a. */
  static void radix5(float[][] re, float[][] im, int a, int step) {
    mix5(re, a, step);
    mix5(im, a, step);
    conjugatePair(re, im, a + step, a + 4 * step);
    conjugatePair(re, im, a + 2 * step, a + 3 * step);
  }

  /** Multiplies a complex row by cos + j sin. */
  static void rotate(float[] re, float[] im, float cos, float sin) {
    mix2(re, im, cos, -sin, sin, cos);
  }

  /** (a, b) = (a − jb, a + jb). */
  private static void conjugatePair(float[][] re, float[][] im, int a, int b) {
    sumAndDifference(re[a], im[b]);
    sumAndDifference(im[a], re[b]);
    float[] imagOfA = re[b];
    re[b] = im[b];
    im[b] = im[a];
    im[a] = imagOfA;
  }

  private static void mix5(float[][] rows, int a, int step) {
    sumAndDifference(rows[a + step], rows[a + 4 * step]);
    sumAndDifference(rows[a + 2 * step], rows[a + 3 * step]);
    mix5Even(rows[a], rows[a + step], rows[a + 2 * step]);
    mix2(rows[a + 4 * step], rows[a + 3 * step], SIN_72, SIN_144, SIN_144, -SIN_72);
  }

  private static void mix5Even(float[] a, float[] b, float[] c) {
    for (int i = 0; i < a.length; i++) {
      float x = a[i];
      float y = b[i];
      float z = c[i];
      a[i] = x + y + z;
      b[i] = x + COS_72 * y + COS_144 * z;
      c[i] = x + COS_144 * y + COS_72 * z;
    }
  }

  private static void mix4(float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < a.length; i++) {
      float w = a[i];
      float x = b[i];
      float y = c[i];
      float z = d[i];
      a[i] = (w + y) + (x + z);
      b[i] = w - y;
      c[i] = (w + y) - (x + z);
      d[i] = x - z;
    }
  }

  private static void mix3(float[] a, float[] b, float[] c) {
    for (int i = 0; i < a.length; i++) {
      float x = a[i];
      float sum = b[i] + c[i];
      float difference = b[i] - c[i];
      a[i] = x + sum;
      b[i] = x - 0.5f * sum;
      c[i] = SIN_60 * difference;
    }
  }

  private static void mix2(float[] a, float[] b, float aa, float ab, float ba, float bb) {
    for (int i = 0; i < a.length; i++) {
      float x = a[i];
      float y = b[i];
      a[i] = aa * x + ab * y;
      b[i] = ba * x + bb * y;
    }
  }

  private static void sumAndDifference(float[] a, float[] b) {
    for (int i = 0; i < a.length; i++) {
      float x = a[i];
      float y = b[i];
      a[i] = x + y;
      b[i] = x - y;
    }
  }

  private static void twiddledSum(float[] a, float[] p, float[] q, float[] out, float u, float v) {
    for (int i = 0; i < a.length; i++) {
      float x = a[i];
      float t = u * p[i] + v * q[i];
      a[i] = x + t;
      out[i] = x - t;
    }
  }

  private static void twiddledSumInPlace(float[] a, float[] p, float[] q, float u, float v) {
    for (int i = 0; i < a.length; i++) {
      float x = a[i];
      float t = u * p[i] + v * q[i];
      a[i] = x + t;
      p[i] = x - t;
    }
  }
}
