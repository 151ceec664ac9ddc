package org.dhmbir.numerics;

import org.dhmbir.control.Workers;

/**
 * The two halves of a cyclic filter down every column of a complex grid. A separable filter needs
 * one transpose this way, where two whole transforms need two. An instance serves one caller at a
 * time.
 */
public final class ColumnFilter {
  private final ColumnFft fft;

  /** Plans for a height that is a {@link Fft2#fastSize}. */
  public ColumnFilter(int width, int height, Workers workers) {
    fft = new ColumnFft(height, width, workers);
  }

  /** The unscaled transform with the kernel exp(+j…), in place. */
  public void toSpectrum(ComplexGrid grid) {
    fft.transform(grid.im, grid.re);
  }

  /** The unscaled transform with the kernel exp(−j…), in place. */
  public void fromSpectrum(ComplexGrid grid) {
    fft.transform(grid.re, grid.im);
  }

  /** Multiplies one row by cos + j sin. */
  public static void weigh(ComplexGrid grid, int y, float cos, float sin) {
    Phasors.rotate(grid.re[y], grid.im[y], cos, sin);
  }
}
