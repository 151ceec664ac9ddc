package org.dhmbir.numerics;

import java.util.Arrays;
import org.dhmbir.control.Workers;

/**
 * The transform of {@link Fft2}, to the last bit, without its second grid: rows are transposed a
 * strip at a time. It is for grids that fill much of the heap.
 */
public final class StripFft {
  private static final int STRIP = 128;

  private StripFft() {}

  /** Whether a grid of this size is transformed in strips; any other needs the second grid. */
  public static boolean serves(int width, int height) {
    return Math.min(width, height) >= STRIP && ColumnFft.smooth(width) && ColumnFft.smooth(height);
  }

  /** Transforms in place with the kernel exp(+j…). */
  public static void inverse(ComplexGrid grid, Workers workers) {
    forward(new ComplexGrid(grid.im, grid.re), workers);
  }

  /** Transforms in place with the kernel exp(−j…). */
  public static void forward(ComplexGrid grid, Workers workers) {
    int width = grid.width();
    int height = grid.height();
    if (!serves(width, height)) {
      new Fft2(width, height, workers).forward(grid);
      return;
    }
    new ColumnFft(height, width, workers).transform(grid.re, grid.im);
    float scale = (float) (1 / Math.sqrt((double) width * height));
    transformRows(grid, 0, height / STRIP, STRIP, scale, workers);
    if (height % STRIP > 0) {
      transformRows(grid, height - height % STRIP, 1, height % STRIP, scale, workers);
    }
  }

  private static void transformRows(
      ComplexGrid grid, int top, int strips, int rows, float scale, Workers workers) {
    ColumnFft fft = new ColumnFft(grid.width(), rows, workers);
    ComplexGrid turned = new ComplexGrid(rows, grid.width());
    for (int y = top; y < top + strips * rows; y += rows) {
      float[][] re = Arrays.copyOfRange(grid.re, y, y + rows);
      float[][] im = Arrays.copyOfRange(grid.im, y, y + rows);
      Grids.transpose(re, turned.re, scale, workers);
      Grids.transpose(im, turned.im, scale, workers);
      fft.transform(turned.re, turned.im);
      Grids.transpose(turned.re, re, 1, workers);
      Grids.transpose(turned.im, im, 1, workers);
    }
  }
}
