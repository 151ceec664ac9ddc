package org.dhmbir.numerics;

import org.dhmbir.control.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The unitary two-dimensional DFT of one size, as numpy's {@code fft2(norm="ortho")}. An axis whose
 * length has no prime factor above 5 goes to the vectorised kernel, any other to JTransforms.
 */
public final class Fft2 {
  /** Rows shorter than this leave the vectorised kernel under 2.5 times JTransforms' speed. */
  private static final int SHORTEST_VECTOR = 64;

  private final Axis alongX;
  private final Axis alongY;
  private final Workers workers;
  private final float scale;
  private @Nullable ComplexGrid turned;

  /** One axis, transformed either while it runs down the columns or while it runs along rows. */
  private record Axis(@Nullable ColumnFft columns, @Nullable RowFft rows) {
    static Axis of(int length, int across, Workers workers) {
      return ColumnFft.smooth(length) && across >= SHORTEST_VECTOR
          ? new Axis(new ColumnFft(length, across, workers), null)
          : new Axis(null, new RowFft(length, workers));
    }
  }

  /** Plans transforms of one size. An instance serves one caller at a time. */
  public Fft2(int width, int height, Workers workers) {
    this.workers = workers;
    alongX = Axis.of(width, height, workers);
    alongY = Axis.of(height, width, workers);
    scale = (float) (1 / Math.sqrt((double) width * height));
  }

  /** The smallest even length from {@code n} up that transforms fast. */
  public static int fastSize(int n) {
    int size = n + n % 2;
    while (!ColumnFft.smooth(size)) {
      size += 2;
    }
    return size;
  }

  /** Transforms in place with the kernel exp(−j…). */
  public void forward(ComplexGrid grid) {
    transformInPlace(grid.re, grid.im);
  }

  /** Transforms in place with the kernel exp(+j…). */
  public void inverse(ComplexGrid grid) {
    transformInPlace(grid.im, grid.re);
  }

  /**
   * The inverse transform with its result transposed, which saves a quarter of the time. The source
   * is overwritten.
   */
  public void inverseToTransposed(ComplexGrid source, ComplexGrid target) {
    transform(source.im, source.re, target.im, target.re, alongX, alongY);
  }

  /** Undoes {@link #inverseToTransposed}. The source is overwritten. */
  public void forwardFromTransposed(ComplexGrid source, ComplexGrid target) {
    transform(source.re, source.im, target.re, target.im, alongY, alongX);
  }

  private void transformInPlace(float[][] re, float[][] im) {
    ComplexGrid work = turned == null ? new ComplexGrid(re.length, re[0].length) : turned;
    turned = work;
    transform(re, im, work.re, work.im, alongX, alongY);
    Grids.transpose(work.re, re, 1, workers);
    Grids.transpose(work.im, im, 1, workers);
  }

  private void transform(
      float[][] re, float[][] im, float[][] toRe, float[][] toIm, Axis across, Axis down) {
    transformReadyAxes(re, im, across, down);
    Grids.transpose(re, toRe, scale, workers);
    Grids.transpose(im, toIm, scale, workers);
    transformReadyAxes(toRe, toIm, down, across);
  }

  private static void transformReadyAxes(float[][] re, float[][] im, Axis across, Axis down) {
    if (across.rows != null) {
      across.rows.transform(re, im);
    }
    if (down.columns != null) {
      down.columns.transform(re, im);
    }
  }
}
