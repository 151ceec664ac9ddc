package org.dhmbir.prepare.recognition;

import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Rows;

/** Finds where the transform of an image has its light. */
final class Centring {
  /** Standard errors by which the light must lean to the middle to count as lying there. */
  private static final double CLEAR = 5;

  private Centring() {}

  /** Whether it is in the middle of the array rather than in the corners. */
  static boolean isCentred(ComplexGrid pupil) {
    float[] power = new float[pupil.width()];
    double[] lean = new double[pupil.width()];
    for (int x = 0; x < lean.length; x++) {
      lean[x] = -Math.cos(2 * Math.PI * x / lean.length);
    }
    double sum = 0;
    double variance = 0;
    for (int y = 0; y < pupil.height(); y++) {
      double rowLean = -Math.cos(2 * Math.PI * y / pupil.height());
      Rows.power(pupil.re[y], pupil.im[y], power);
      for (int x = 0; x < lean.length; x++) {
        double term = power[x] * (lean[x] + rowLean);
        sum += term;
        variance += term * term / 2;
      }
    }
    return sum > CLEAR * Math.sqrt(variance);
  }
}
