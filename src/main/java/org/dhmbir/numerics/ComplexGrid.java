package org.dhmbir.numerics;

import org.dhmbir.control.Workers;

/**
 * A complex image as rows of real and of imaginary parts, indexed {@code [y][x]}. Separate rows
 * that share one index are what HotSpot vectorises. Transforms reorder the rows in place of copying
 * them, so do not keep a row across one.
 */
public final class ComplexGrid {
  /** Real parts. */
  public final float[][] re;

  /** Imaginary parts. */
  public final float[][] im;

  /** A grid of zeros. */
  public ComplexGrid(int width, int height) {
    this(new float[height][width], new float[height][width]);
  }

  /** The same, cleared on several threads. */
  public ComplexGrid(int width, int height, Workers workers) {
    this(Grids.zeros(width, height, workers), Grids.zeros(width, height, workers));
  }

  /** Wraps two planes of one size without copying them. */
  public ComplexGrid(float[][] re, float[][] im) {
    this.re = re;
    this.im = im;
  }

  /** The number of columns. */
  public int width() {
    return re[0].length;
  }

  /** The number of rows. */
  public int height() {
    return re.length;
  }

  /** An independent copy. */
  public ComplexGrid copy() {
    return new ComplexGrid(Grids.copy(re), Grids.copy(im));
  }

  /** The squared magnitude, as a new plane. */
  public float[][] power() {
    float[][] power = new float[height()][width()];
    for (int y = 0; y < power.length; y++) {
      Rows.power(re[y], im[y], power[y]);
    }
    return power;
  }

  /** A copy moved cyclically by {@code dx} columns and {@code dy} rows. */
  public ComplexGrid rolled(int dx, int dy) {
    return new ComplexGrid(Grids.rolled(re, dx, dy), Grids.rolled(im, dx, dy));
  }

  /** Copies row y into a pair of rows; as a method reference it is a {@link RowStep}. */
  public void copyRow(int y, float[] toRe, float[] toIm) {
    System.arraycopy(re[y], 0, toRe, 0, toRe.length);
    System.arraycopy(im[y], 0, toIm, 0, toIm.length);
  }
}
