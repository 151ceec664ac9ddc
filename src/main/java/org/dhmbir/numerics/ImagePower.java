package org.dhmbir.numerics;

import org.dhmbir.control.Workers;

/** Sums |IDFT|² over fields of one size. An instance serves one caller at a time. */
public final class ImagePower {
  private final Fft2 fft;
  private final ComplexGrid field;
  private final ComplexGrid image;
  private final float[][] sum;
  private final Workers workers;
  private boolean empty = true;

  /** An empty sum. */
  public ImagePower(int width, int height, Workers workers) {
    this.workers = workers;
    fft = new Fft2(width, height, workers);
    field = new ComplexGrid(width, height, workers);
    image = new ComplexGrid(/* width= */ height, /* height= */ width, workers);
    sum = Grids.zeros(/* width= */ height, /* height= */ width, workers);
  }

  /** Adds the image of a field, whose rows the step fills. */
  public void add(RowStep fill) {
    RowStep keep =
        empty
            ? (x, re, im) -> Rows.power(re, im, sum[x])
            : (x, re, im) -> Rows.addPower(sum[x], re, im);
    fft.inverseToTransposed(field, fill, image, keep);
    empty = false;
  }

  /** Empties the sum, and returns it transposed, in a plane that the next field overwrites. */
  public float[][] takeTransposed() {
    empty = true;
    return sum;
  }

  /** Empties the sum, and returns a multiple of it, moved cyclically, as a new plane. */
  public float[][] take(float factor, int dx, int dy) {
    float[][] upright = Grids.zeros(field.width(), field.height(), workers);
    Grids.transpose(rolledRows(takeTransposed(), dx), rolledRows(upright, -dy), factor, workers);
    return upright;
  }

  private static float[][] rolledRows(float[][] plane, int shift) {
    float[][] rows = new float[plane.length][];
    for (int y = 0; y < rows.length; y++) {
      rows[Math.floorMod(y + shift, rows.length)] = plane[y];
    }
    return rows;
  }
}
