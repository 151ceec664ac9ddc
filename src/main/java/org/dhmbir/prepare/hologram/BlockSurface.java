package org.dhmbir.prepare.hologram;

import org.dhmbir.numerics.Cells;
import org.dhmbir.numerics.Rows;

/** A smooth surface, such as the light under the fringes: block means, joined by straight lines. */
final class BlockSurface {
  /** Blocks along a side. More would follow the fringes of a low carrier. */
  private static final int MOST_BLOCKS = 16;

  private static final int SMALLEST_BLOCK = 32;

  private final float[][] wide;
  private final int height;

  /** Interpolates values that stand at the centres of blocks to a frame's size. */
  BlockSurface(float[][] blocks, int width, int height) {
    this.height = height;
    wide = new float[blocks.length][width];
    for (int x = 0; x < width; x++) {
      float place = place(x, width, blocks[0].length);
      int i = before(place, blocks[0].length);
      for (int j = 0; j < blocks.length; j++) {
        wide[j][x] = blocks[j][i] + (place - i) * (blocks[j][i + 1] - blocks[j][i]);
      }
    }
  }

  /** The number of blocks along a side. Frequencies up to half as many bins go with them. */
  static int blocks(int pixels) {
    return Math.max(2, Math.min(MOST_BLOCKS, pixels / SMALLEST_BLOCK));
  }

  /** The block means of a frame. */
  static float[][] blockMeans(float[][] frame) {
    return Cells.means(frame, blocks(frame[0].length), blocks(frame.length));
  }

  /** Fills one row of the frame. */
  void row(int y, float[] target) {
    float place = place(y, height, wide.length);
    int j = before(place, wide.length);
    Rows.combine(j + 1 - place, wide[j], place - j, wide[j + 1], target);
  }

  private static float place(int pixel, int pixels, int blocks) {
    return (pixel + 0.5f) * blocks / pixels - 0.5f;
  }

  /** The outermost lines run on to the frame's edge. */
  private static int before(float place, int blocks) {
    return Math.max(0, Math.min(blocks - 2, (int) place));
  }
}
