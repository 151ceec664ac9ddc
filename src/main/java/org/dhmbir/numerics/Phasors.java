package org.dhmbir.numerics;

/** Rows of exp(jφ), from polynomials that vectorise, and products with them. */
public final class Phasors {
  private static final float TURNS_PER_RADIAN = (float) (0.5 / Math.PI);

  /** Adding 1.5 · 2²³ and taking it away again rounds a float to a whole number. */
  private static final float ROUNDER = 12_582_912f;

  private Phasors() {}

  /**
   * Fills cos φ and sin φ, to within 3e-6 plus the rounding of φ itself. The sines may replace φ.
   */
  public static void of(float[] phase, float[] cos, float[] sin) {
    for (int i = 0; i < cos.length; i++) {
      float turns = phase[i] * TURNS_PER_RADIAN;
      sin[i] = turns - ((turns + ROUNDER) - ROUNDER);
    }
    cosineOfTurns(sin, cos);
    sineOfTurns(sin);
  }

  // Both polynomials interpolate at the Chebyshev nodes of half a turn either way.
  private static void cosineOfTurns(float[] turns, float[] out) {
    for (int i = 0; i < out.length; i++) {
      float q = turns[i] * turns[i];
      out[i] =
          0.9999992f
              + q
                  * (-19.738977f
                      + q * (64.92859f + q * (-85.27084f + q * (58.78694f + q * -21.06543f))));
    }
  }

  private static void sineOfTurns(float[] turns) {
    for (int i = 0; i < turns.length; i++) {
      float t = turns[i];
      float q = t * t;
      turns[i] =
          t
              * (6.283185f
                  + q
                      * (-41.341587f
                          + q
                              * (81.599915f
                                  + q * (-76.61414f + q * (41.341366f + q * -12.468819f)))));
    }
  }

  /** (re + j im) *= cos + j sin. Exchanging re and im multiplies by the conjugate instead. */
  public static void multiply(float[] re, float[] im, float[] cos, float[] sin) {
    for (int i = 0; i < re.length; i++) {
      float a = re[i];
      float b = im[i];
      float c = cos[i];
      float s = sin[i];
      re[i] = a * c - b * s;
      im[i] = b * c + a * s;
    }
  }

  /** Multiplies a whole row by one cos + j sin. */
  public static void rotate(float[] re, float[] im, float cos, float sin) {
    Butterflies.rotate(re, im, cos, sin);
  }

  /** Sets row y of the target to that row of the source times cos − j sin. */
  public static void correct(
      ComplexGrid source, int y, float[] cos, float[] sin, ComplexGrid target) {
    source.copyRow(y, target.re[y], target.im[y]);
    multiply(target.im[y], target.re[y], cos, sin);
  }
}
