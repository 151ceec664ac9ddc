package org.dhmbir.estimate.specimen;

import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Sidebands;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Takes out the ringing that cutting a window from a frame's spectrum leaves along the field's
 * edges. The transform joins opposite edges, so their difference is a step, and the window turns it
 * into a band-limited one of known shape. Its height is fitted in each row and column.
 */
public final class EdgeRinging {
  /** Samples on each side of the join that give the step's height. */
  private static final int FITTED = 3;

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
    float[] ringing = ringing(n, pixels);
    // The step lies between samples n − 1 and 0. Least squares on the step and a constant.
    double[][] design = new double[2 * FITTED][];
    for (int i = -FITTED; i < FITTED; i++) {
      design[i + FITTED] = new double[] {(i < 0 ? 0 : 1) + ringing[Math.floorMod(i, n)], 1};
    }
    double[] taps =
        new QRDecomposition(new Array2DRowRealMatrix(design, false))
            .getSolver()
            .getInverse()
            .getRow(0);
    for (float[] row : rows) {
      double step = 0;
      for (int i = -FITTED; i < FITTED; i++) {
        step += taps[i + FITTED] * row[Math.floorMod(i, n)];
      }
      Rows.addScaled(row, (float) -step, ringing);
    }
  }

  /** What a window of n bins adds to a sawtooth over the pixels that jumps by 1 before pixel 0. */
  private static float[] ringing(int n, int pixels) {
    // The sawtooth ½ − (p + ½) / N has the coefficients 1 / (N (1 − exp(−j 2π k / N))).
    float[] spectrum = new float[2 * n];
    for (int i = 1; i < n; i++) {
      int k = Sidebands.frequency(i, n);
      spectrum[2 * i] = 0.5f / pixels;
      spectrum[2 * i + 1] = (float) (-0.5 / pixels / Math.tan(Math.PI * k / pixels));
    }
    new FloatFFT_1D(n).complexInverse(spectrum, false);
    float[] ringing = new float[n];
    for (int i = 0; i < n; i++) {
      ringing[i] = spectrum[2 * i] - (0.5f - (float) i / n - 0.5f / pixels);
    }
    return ringing;
  }
}
