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
    inverseToTransposed(source, RowStep.NONE, target, RowStep.NONE);
  }

  /** The same, with a step on each row of the source before it, and on each of the target after. */
  public void inverseToTransposed(
      ComplexGrid source, RowStep before, ComplexGrid target, RowStep after) {
    transform(
        exchanged(source),
        before.exchanged(),
        exchanged(target),
        after.exchanged(),
        alongX,
        alongY);
  }

  /** Undoes {@link #inverseToTransposed}. The source is overwritten. */
  public void forwardFromTransposed(ComplexGrid source, ComplexGrid target) {
    forwardFromTransposed(source, RowStep.NONE, target, RowStep.NONE);
  }

  /** The same, with a step on each row of the source before it, and on each of the target after. */
  public void forwardFromTransposed(
      ComplexGrid source, RowStep before, ComplexGrid target, RowStep after) {
    transform(source, before, target, after, alongY, alongX);
  }

  private static ComplexGrid exchanged(ComplexGrid grid) {
    return new ComplexGrid(grid.im, grid.re);
  }

  private void transformInPlace(float[][] re, float[][] im) {
    ComplexGrid work = turned == null ? new ComplexGrid(re.length, re[0].length, workers) : turned;
    turned = work;
    transform(new ComplexGrid(re, im), RowStep.NONE, work, RowStep.NONE, alongX, alongY);
    Grids.transpose(work.re, re, 1, workers);
    Grids.transpose(work.im, im, 1, workers);
  }

  private void transform(
      ComplexGrid from, RowStep before, ComplexGrid to, RowStep after, Axis across, Axis down) {
    transformReadyAxes(from, before, RowStep.NONE, across, down);
    Grids.transpose(from.re, to.re, scale, workers);
    Grids.transpose(from.im, to.im, scale, workers);
    transformReadyAxes(to, RowStep.NONE, after, down, across);
  }

  private void transformReadyAxes(
      ComplexGrid grid, RowStep before, RowStep after, Axis across, Axis down) {
    RowFft rows = across.rows;
    if (rows != null) {
      eachRow(grid, before);
      rows.transform(grid.re, grid.im);
    }
    RowStep waiting = rows == null ? before : RowStep.NONE;
    if (down.columns == null) {
      eachRow(grid, waiting);
      eachRow(grid, after);
    } else {
      down.columns.transform(grid.re, grid.im, waiting, after);
    }
  }

  private void eachRow(ComplexGrid grid, RowStep step) {
    workers.forEach(grid.height(), grid.width(), y -> step.run(y, grid.re[y], grid.im[y]));
  }
}
