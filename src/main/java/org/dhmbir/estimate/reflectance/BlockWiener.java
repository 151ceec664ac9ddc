package org.dhmbir.estimate.reflectance;

import java.util.Arrays;
import org.dhmbir.numerics.BlockDct;
import org.dhmbir.numerics.Rows;
import org.dhmbir.numerics.Scratch;

/**
 * Wiener filtering of overlapping DCT blocks on one cyclic tile, with the spectrum of a pilot
 * estimate. It finds faint texture and gradients that patches miss, but rings at strong edges, so
 * each block gives way to the pilot where that has much contrast. The filter is the second step of
 * Dabov, Foi, Katkovnik and Egiazarian's BM3D (IEEE Trans. Image Processing 16, 2007), without its
 * groups of blocks.
 */
final class BlockWiener {
  /** The side of a block. */
  static final int SIDE = 16;

  private static final int STEP = 4;

  /** Blocks at all steps from one corner lie within this many samples of it. */
  private static final int SPAN = 2 * SIDE - STEP;

  /** The most that a block's result counts against the pilot. */
  private static final float MOST_WEIGHT = 1f;

  /** The pilot's squared contrast at which that weight has halved. */
  private static final float HALVING_CONTRAST = 0.4f;

  private final int width;
  private final int height;
  private final int columns;
  private final int count;
  private final BlockDct dct;
  private final Scratch store;
  private final float[][][] modes;
  private final float[][][] pilotModes;
  private final float[] noise;
  private final float[] blockWeights;

  BlockWiener(int width, int height, Scratch store) {
    this.store = store;
    this.width = width;
    this.height = height;
    columns = (width + SIDE - 1) / SIDE;
    count = columns * ((height + SIDE - 1) / SIDE);
    dct = new BlockDct(SIDE, count);
    modes = store.planes(count, SIDE, SIDE);
    pilotModes = store.planes(count, SIDE, SIDE);
    noise = new float[count];
    blockWeights = new float[count];
  }

  /** A new estimate from data whose variance is {@code speckle} times the pilot's square. */
  float[][] filter(float[][] data, float[][] pilot, float speckle) {
    float[][][] dataBlocks = blocks(data);
    float[][][] pilotBlocks = blocks(pilot);
    float[][][] changes = store.planes(count, SPAN, SPAN);
    for (int top = 0; top < SIDE; top += STEP) {
      for (int left = 0; left < SIDE; left += STEP) {
        analyse(dataBlocks, left, top, modes);
        analyse(pilotBlocks, left, top, pilotModes);
        shrink(speckle);
        dct.synthesise(modes);
        for (int i = 0; i < SIDE * SIDE; i++) {
          Rows.addProduct(
              changes[top + i / SIDE][left + i % SIDE], modes[i / SIDE][i % SIDE], blockWeights);
        }
      }
    }
    return changed(pilot, changes);
  }

  /** A plane indexed [y][x][corner], for the corners of blocks that tile it. */
  private float[][][] blocks(float[][] plane) {
    float[][][] blocks = store.planes(count, SPAN, SPAN);
    float[] row = new float[columns * SIDE + SPAN];
    for (int first = 0; first < count; first += columns) {
      for (int y = 0; y < SPAN; y++) {
        float[] source = plane[(first / columns * SIDE + y) % height];
        for (int x = 0; x < row.length; x += width) {
          System.arraycopy(source, 0, row, x, Math.min(width, row.length - x));
        }
        for (int x = 0; x < SPAN; x++) {
          float[] vector = blocks[y][x];
          for (int column = 0; column < columns; column++) {
            vector[first + column] = row[column * SIDE + x];
          }
        }
      }
    }
    return blocks;
  }

  private void analyse(float[][][] blocks, int left, int top, float[][][] target) {
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        System.arraycopy(blocks[top + y][left + x], 0, target[y][x], 0, count);
      }
    }
    dct.analyse(target);
  }

  /**
   * Replaces the data's modes by their filtered values less the pilot's, and sets the blocks'
   * weights.
   */
  private void shrink(float speckle) {
    Arrays.fill(noise, Float.MIN_NORMAL);
    for (float[][] row : pilotModes) {
      for (float[] mode : row) {
        Rows.addProduct(noise, mode, mode);
      }
    }
    float[] level = pilotModes[0][0];
    for (int i = 0; i < count; i++) {
      float contrast = (noise[i] / (level[i] * level[i] + Float.MIN_NORMAL) - 1) / HALVING_CONTRAST;
      blockWeights[i] = MOST_WEIGHT / (1 + contrast * contrast);
    }
    Rows.scale(noise, speckle / (SIDE * SIDE));
    Rows.addScaled(modes[0][0], -1, level);
    for (int i = 1; i < SIDE * SIDE; i++) {
      shrink(modes[i / SIDE][i % SIDE], pilotModes[i / SIDE][i % SIDE], noise);
    }
  }

  private static void shrink(float[] mode, float[] pilot, float[] noise) {
    for (int i = 0; i < mode.length; i++) {
      float power = pilot[i] * pilot[i];
      mode[i] = mode[i] * power / (power + noise[i]) - pilot[i];
    }
  }

  /** The pilot plus the mean change. Blocks that start beyond the tile repeat others. */
  private float[][] changed(float[][] pilot, float[][][] changes) {
    float[][] result = store.plane(width, height);
    float[] row = new float[columns * SIDE + SPAN];
    for (int first = 0; first < count; first += columns) {
      for (int y = 0; y < SPAN; y++) {
        Arrays.fill(row, 0);
        for (int x = 0; x < SPAN; x++) {
          float[] vector = changes[y][x];
          for (int column = 0; column < columns; column++) {
            row[column * SIDE + x] += vector[first + column];
          }
        }
        float[] target = result[(first / columns * SIDE + y) % height];
        for (int start = 0; start < row.length; start += width) {
          for (int x = 0; x < Math.min(width, row.length - start); x++) {
            target[x] += row[start + x];
          }
        }
      }
    }
    float[] alongX = shares(width);
    float[] alongY = shares(height);
    for (int y = 0; y < height; y++) {
      Rows.multiply(result[y], alongX);
      Rows.combine(alongY[y], result[y], 1, pilot[y], result[y]);
    }
    return result;
  }

  /** One over the number of blocks that cover each sample of an axis. */
  private static float[] shares(int length) {
    float[] shares = new float[length];
    for (int start = 0; start < (length + SIDE - 1) / SIDE * SIDE; start += STEP) {
      for (int i = start; i < start + SIDE; i++) {
        shares[i % length]++;
      }
    }
    for (int i = 0; i < length; i++) {
      shares[i] = 1 / shares[i];
    }
    return shares;
  }
}
