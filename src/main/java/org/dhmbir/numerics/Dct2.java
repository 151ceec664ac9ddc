package org.dhmbir.numerics;

import org.dhmbir.control.Workers;

/**
 * The lowest modes of the orthonormal two-dimensional DCT-II. Samples are indexed {@code [y][x]}
 * and modes {@code [kx][ky]}, which saves a transpose. An instance serves one caller at a time.
 */
public final class Dct2 {
  private final ColumnDct alongX;
  private final ColumnDct alongY;
  private final float[][] halfway;
  private final float[][] turned;
  private final Workers workers;

  /** Plans for a grid whose sides are {@link Fft2#fastSize} lengths. */
  public Dct2(int width, int height, int modesX, int modesY, Workers workers) {
    this.workers = workers;
    alongY = new ColumnDct(height, modesY, width, workers);
    alongX = new ColumnDct(width, modesX, modesY, workers);
    halfway = Grids.zeros(width, modesY, workers);
    turned = Grids.zeros(/* width= */ modesY, /* height= */ width, workers);
  }

  /** Computes the modes; the samples are overwritten. */
  public void analyse(float[][] samples, float[][] modes) {
    alongY.analyse(samples, halfway);
    Grids.transpose(halfway, turned, 1, workers);
    alongX.analyse(turned, modes);
  }

  /** Sums the modes into samples: the adjoint of {@link #analyse}. */
  public void synthesise(float[][] modes, float[][] samples) {
    alongX.synthesise(modes, turned);
    Grids.transpose(turned, halfway, 1, workers);
    alongY.synthesise(halfway, samples);
  }
}
