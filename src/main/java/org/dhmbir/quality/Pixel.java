package org.dhmbir.quality;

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
}
