package org.dhmbir.estimate.specimen;

import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Sidebands;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Takes out the ringing that cutting a window from a frame's spectrum leaves along the field's
 * edges. The transform joins opposite edges, so their difference is a step, and filtering the other
 * orders out leaves a spike there. The window gives both a known shape, and their heights are
 * fitted in each row and column.
 */
public final class EdgeRinging {
  /** Samples on each side of the join that give those heights. */
  private static final int FITTED = 4;

  private EdgeRinging() {}

  /** Mends in place a finite field that was cut from a frame of that many pixels. */
  public static void remove(ComplexGrid field, int frameWidth, int frameHeight) {
    for (float[][] part : List.of(field.re, field.im)) {
      mendRows(part, frameWidth);
      float[][] turned = Grids.transposed(part);
      mendRows(turned, frameHeight);
      Grids.transpose(turned, part, 0, part.length);
    }
  }

  private static void mendRows(float[][] rows, int pixels) {
    int n = rows[0].length;
    if (n >= pixels) {
      return;
    }
    // The sawtooth ½ − (p + ½) / N has the coefficients 1 / (N (1 − exp(−j 2π k / N))).
    float[] ringing =
        windowed(
            n,
            k ->
                k == 0
                    ? Complex.ZERO
                    : new Complex(1, -1 / Math.tan(Math.PI * k / pixels)).divide(2 * pixels));
    for (int i = 0; i < n; i++) {
      ringing[i] -= 0.5f - (float) i / n - 0.5f / pixels;
    }
    // The join lies half a pixel before sample 0.
    float[] spike = windowed(n, k -> new Complex(0, Math.PI * k / pixels).exp().divide(n));
    double[][] design = new double[2 * FITTED][];
    for (int i = -FITTED; i < FITTED; i++) {
      int at = Math.floorMod(i, n);
      design[i + FITTED] = new double[] {(i < 0 ? 0 : 1) + ringing[at], spike[at], 1, i};
    }
    double[][] taps =
        new QRDecomposition(new Array2DRowRealMatrix(design, false))
            .getSolver()
            .getInverse()
            .getData();
    for (float[] row : rows) {
      double step = 0;
      double height = 0;
      for (int i = -FITTED; i < FITTED; i++) {
        step += taps[0][i + FITTED] * row[Math.floorMod(i, n)];
        height += taps[1][i + FITTED] * row[Math.floorMod(i, n)];
      }
      Rows.addScaled(row, (float) -step, ringing);
      Rows.addScaled(row, (float) -height, spike);
    }
  }

  /** The real part of the n samples that have these Fourier coefficients. */
  private static float[] windowed(int n, IntFunction<Complex> coefficient) {
    float[] spectrum = new float[2 * n];
    for (int i = 0; i < n; i++) {
      Complex value = coefficient.apply(Sidebands.frequency(i, n));
      spectrum[2 * i] = (float) value.getReal();
      spectrum[2 * i + 1] = (float) value.getImaginary();
    }
    new FloatFFT_1D(n).complexInverse(spectrum, false);
    float[] samples = new float[n];
    for (int i = 0; i < n; i++) {
      samples[i] = spectrum[2 * i];
    }
    return samples;
  }
}
