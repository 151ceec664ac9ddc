package org.dhmbir.numerics;

import java.util.Arrays;
import org.dhmbir.control.Workers;

/**
 * Moves between a grid and a coarser one whose cells each cover a block of samples. Where the sizes
 * do not divide, blocks differ by one row or column.
 */
public final class Binning {
  private final int[] left;
  private final int[] top;
  private final float[] columnShares;
  private final float[][] scratch;
  private final Workers workers;

  /** Plans for a grid of width × height samples and one of columns × rows cells. */
  public Binning(int width, int height, int columns, int rows, Workers workers) {
    this.workers = workers;
    left = edges(width, columns);
    top = edges(height, rows);
    columnShares = new float[columns];
    for (int i = 0; i < columns; i++) {
      columnShares[i] = 1f / (left[i + 1] - left[i]);
    }
    scratch = new float[workers.count()][width];
  }

  private static int[] edges(int samples, int cells) {
    int[] edges = new int[cells + 1];
    for (int i = 0; i <= cells; i++) {
      edges[i] = (int) ((long) i * samples / cells);
    }
    return edges;
  }

  /** Sets each cell to the mean of its block. */
  public void average(float[][] fine, float[][] coarse) {
    workers.split(
        coarse.length,
        fine[0].length * top[1],
        (from, to, share) -> {
          float[] sum = scratch[share];
          for (int row = from; row < to; row++) {
            float rowShare = 1f / (top[row + 1] - top[row]);
            Rows.scaled(fine[top[row]], rowShare, sum);
            for (int y = top[row] + 1; y < top[row + 1]; y++) {
              Rows.addScaled(sum, rowShare, fine[y]);
            }
            averageRow(sum, coarse[row]);
          }
        });
  }

  private void averageRow(float[] fine, float[] coarse) {
    if (fine.length == coarse.length) {
      System.arraycopy(fine, 0, coarse, 0, fine.length);
    } else if (fine.length == 2 * coarse.length) {
      for (int i = 0; i < coarse.length; i++) {
        coarse[i] = 0.5f * (fine[2 * i] + fine[2 * i + 1]);
      }
    } else {
      for (int i = 0; i < coarse.length; i++) {
        float sum = 0;
        for (int x = left[i]; x < left[i + 1]; x++) {
          sum += fine[x];
        }
        coarse[i] = sum * columnShares[i];
      }
    }
  }

  /**
   * The adjoint of {@link #average}, times a factor: shares each cell's value out over its block.
   */
  public void spread(float[][] coarse, float factor, float[][] fine) {
    workers.split(
        coarse.length,
        fine[0].length * top[1],
        (from, to, share) -> {
          float[] wide = scratch[share];
          for (int row = from; row < to; row++) {
            spreadRow(coarse[row], wide);
            for (int y = top[row]; y < top[row + 1]; y++) {
              Rows.scaled(wide, factor / (top[row + 1] - top[row]), fine[y]);
            }
          }
        });
  }

  private void spreadRow(float[] coarse, float[] fine) {
    if (fine.length == coarse.length) {
      System.arraycopy(coarse, 0, fine, 0, fine.length);
    } else if (fine.length == 2 * coarse.length) {
      for (int i = 0; i < coarse.length; i++) {
        fine[2 * i] = 0.5f * coarse[i];
        fine[2 * i + 1] = 0.5f * coarse[i];
      }
    } else {
      for (int i = 0; i < coarse.length; i++) {
        Arrays.fill(fine, left[i], left[i + 1], coarse[i] * columnShares[i]);
      }
    }
  }
}
