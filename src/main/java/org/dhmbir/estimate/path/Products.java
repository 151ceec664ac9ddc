package org.dhmbir.estimate.path;

import org.dhmbir.numerics.ComplexGrid;

/** The products of rows that derivatives in a phase are made of. */
final class Products {
  private Products() {}

  /** sum = kept · sum + 2 Im(a · conj b), for row y of both fields. */
  static void cross(float[] sum, float kept, ComplexGrid a, ComplexGrid b, int y) {
    float[] p = a.im[y];
    float[] q = b.re[y];
    float[] r = a.re[y];
    float[] s = b.im[y];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = kept * sum[i] + 2 * (p[i] * q[i] - r[i] * s[i]);
    }
  }
}
