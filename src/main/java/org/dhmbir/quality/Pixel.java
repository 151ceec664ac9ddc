package org.dhmbir.quality;

import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.optics.Sidebands;

/** A place on a periodic grid, as a signed offset from [0][0]. */
record Pixel(int x, int y) {
  /** Where a plane is largest; the first such place. */
  static Pixel largest(float[][] plane) {
    int column = 0;
    int row = 0;
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; x < plane[y].length; x++) {
        if (plane[y][x] > plane[row][column]) {
          column = x;
          row = y;
        }
      }
    }
    return new Pixel(
        Sidebands.frequency(column, plane[0].length), Sidebands.frequency(row, plane.length));
  }

  /** The cyclic shift of one plane that makes its product with another of its size largest. */
  static Pixel bestShift(float[][] found, float[][] wanted, Job job) {
    int width = found[0].length;
    int height = found.length;
    Fft2 fft = new Fft2(width, height, job.workers());
    ComplexGrid a = new ComplexGrid(Grids.copy(found), new float[height][width]);
    ComplexGrid b = new ComplexGrid(Grids.copy(wanted), new float[height][width]);
    fft.forward(a);
    fft.forward(b);
    for (int y = 0; y < height; y++) {
      Phasors.multiply(b.im[y], b.re[y], a.re[y], a.im[y]);
    }
    fft.inverse(b);
    return largest(b.re);
  }
}
