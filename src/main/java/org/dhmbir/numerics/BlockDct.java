package org.dhmbir.numerics;

import org.dhmbir.control.Workers;

/**
 * The orthonormal two-dimensional DCT-II of many square blocks at once. Samples are indexed {@code
 * [y][x][block]} and modes {@code [ky][kx][block]}, so that the blocks are the vectors. Transforms
 * work in place and exchange vectors with their scratch space, so do not keep one across a call.
 */
public final class BlockDct {
  private final ColumnDct dct;
  private final float[][] line;
  private final float[][] spare;

  /** Plans for {@code count} blocks whose side is a {@link Fft2#fastSize} length. */
  public BlockDct(int side, int count) {
    dct = new ColumnDct(side, side, count, Workers.SERIAL);
    line = new float[side][];
    spare = new float[side][count];
  }

  /** Replaces samples by modes. */
  public void analyse(float[][][] blocks) {
    transform(blocks, true);
  }

  /** Replaces modes by samples. */
  public void synthesise(float[][][] blocks) {
    transform(blocks, false);
  }

  private void transform(float[][][] blocks, boolean forward) {
    for (float[][] row : blocks) {
      transform(row, forward);
    }
    for (int x = 0; x < line.length; x++) {
      for (int y = 0; y < line.length; y++) {
        line[y] = blocks[y][x];
      }
      transform(line, forward);
      for (int y = 0; y < line.length; y++) {
        blocks[y][x] = line[y];
      }
    }
  }

  private void transform(float[][] vectors, boolean forward) {
    if (forward) {
      dct.analyse(vectors, spare);
    } else {
      dct.synthesise(vectors, spare);
    }
    for (int i = 0; i < spare.length; i++) {
      float[] old = vectors[i];
      vectors[i] = spare[i];
      spare[i] = old;
    }
  }
}
