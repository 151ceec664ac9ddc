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

  /** The sum of a row in single precision, eight at a time so that the additions overlap. */
  static float sum(float[] row) {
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
}
