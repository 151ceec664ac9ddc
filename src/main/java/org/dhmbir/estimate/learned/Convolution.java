package org.dhmbir.estimate.learned;

import static org.dhmbir.estimate.learned.FeatureMap.CELL;

import java.util.Arrays;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.Rows;

/**
 * A 3 × 3 convolution with zeros beyond the edges, by Winograd's F(4 × 4, 3 × 3): a cell is
 *
 * <pre>Aᵀ [Σ over inputs of (G g Gᵀ) ⊙ (Bᵀ d B)] A</pre>
 *
 * for the kernel g and the 6 × 6 samples d around it, in a quarter of the multiplications (Lavin
 * and Gray, "Fast algorithms for convolutional neural networks", CVPR 2016). Each cell is computed
 * alike wherever tiles and threads divide the work.
 */
final class Convolution {
  /** What becomes of the result. */
  enum Output {
    STORE,
    RECTIFY,
    ADD
  }

  private static final int SPAN = CELL + 2;
  private static final int POINTS = SPAN * SPAN;

  /**
   * The middle four columns of Bᵀ and of Aᵀ. In both, the first column is 1 in the first row, the
   * last column is 1 in the last row, and the rest is 0.
   */
  private static final float[] B = {
    0, -1.25f, 0, 0.25f, -4, -4, 1, 1, 4, -4, -1, 1, -2, -1, 2, 1, 2, -1, -2, 1, 4, 0, -5, 0
  };

  private static final float[] A = {1, 1, 1, 1, 1, -1, 2, -2, 1, 1, 4, 4, 1, -1, 8, -8};

  private static final float[][] G = {
    {1, 0, 0},
    {-1 / 6f, -1 / 6f, -1 / 6f},
    {-1 / 6f, 1 / 6f, -1 / 6f},
    {1 / 24f, 1 / 12f, 1 / 6f},
    {1 / 24f, -1 / 12f, 1 / 6f},
    {0, 0, 1}
  };

  private final Matrix[] matrices = new Matrix[POINTS];
  private final float[] biases;

  /** Rows for the tiles of maps of one size, which successive convolutions share. */
  static final class Buffers {
    private final float[][][] points;
    private final float[] zeros;
    private final Share[] shares;

    /** For maps like this one, or with fewer channels. */
    Buffers(FeatureMap map, Workers workers) {
      int length = map.tileLength();
      points = new float[POINTS][map.depth()][length];
      zeros = new float[length];
      shares = new Share[Math.min(Math.max(POINTS, map.depth()), workers.count())];
      Arrays.setAll(shares, i -> new Share(map.depth(), length));
    }
  }

  /** One thread's rows. */
  private static final class Share {
    private final float[][] line;
    private final float[][][] half;
    private float[][] spare;

    Share(int depth, int length) {
      line = new float[SPAN][length];
      half = new float[SPAN][SPAN][length];
      spare = new float[depth][length];
    }
  }

  /** Inputs are made up to whole groups with weights of zero. */
  Convolution(Kernel kernel) {
    biases = kernel.biases();
    int inputs = (kernel.inputs() + Matrix.GROUP - 1) / Matrix.GROUP * Matrix.GROUP;
    float[][] taps = new float[9][kernel.outputs() * inputs];
    for (int i = 0; i < taps[0].length; i++) {
      for (int tap = 0; tap < taps.length; tap++) {
        taps[tap][i] = kernel.at(i / inputs, i % inputs, tap % 3, tap / 3);
      }
    }
    for (int point = 0; point < POINTS; point++) {
      float[] sum = new float[taps[0].length];
      for (int tap = 0; tap < taps.length; tap++) {
        Rows.addScaled(sum, G[point / SPAN][tap / 3] * G[point % SPAN][tap % 3], taps[tap]);
      }
      matrices[point] = new Matrix(kernel.outputs(), inputs, i -> sum[i]);
    }
  }

  int outputs() {
    return biases.length;
  }

  /** Convolves one map into another of the same size. */
  void apply(FeatureMap in, FeatureMap out, Output output, Buffers buffers, Job job) {
    int length = in.tileLength();
    for (int start = 0; start < in.cells(); start += length) {
      job.checkpoint((double) start / in.cells());
      int first = start;
      each(
          in.depth(),
          buffers,
          job,
          (channel, share) -> analyse(in, channel, first, buffers, share));
      each(POINTS, buffers, job, (point, share) -> multiply(point, buffers, share));
      each(
          outputs(),
          buffers,
          job,
          (channel, share) -> synthesise(out, channel, first, output, buffers, share));
    }
    out.clearOutside();
  }

  private interface Step {
    void run(int index, Share share);
  }

  private static void each(int count, Buffers buffers, Job job, Step step) {
    job.workers()
        .split(
            count,
            POINTS * buffers.zeros.length,
            (from, to, share) -> {
              for (int i = from; i < to; i++) {
                step.run(i, buffers.shares[share]);
              }
            });
  }

  private static void analyse(FeatureMap in, int channel, int first, Buffers buffers, Share share) {
    for (int y = 0; y < SPAN; y++) {
      for (int x = 0; x < SPAN; x++) {
        in.read(channel, x - 1, y - 1, first, share.line[x]);
      }
      for (int u = 0; u < SPAN; u++) {
        transform(B, u, share.line, buffers.zeros, share.half[u][y]);
      }
    }
    for (int u = 0; u < SPAN; u++) {
      for (int v = 0; v < SPAN; v++) {
        transform(B, v, share.half[u], buffers.zeros, buffers.points[v * SPAN + u][channel]);
      }
    }
  }

  private void multiply(int point, Buffers buffers, Share share) {
    float[][] in = buffers.points[point];
    matrices[point].multiply(in, share.spare, buffers.zeros);
    buffers.points[point] = share.spare;
    share.spare = in;
  }

  private void synthesise(
      FeatureMap out, int channel, int first, Output output, Buffers buffers, Share share) {
    // The second column of Aᵀ is all ones, so this point reaches every sample.
    add(buffers.points[SPAN + 1][channel], biases[channel]);
    float[][] column = new float[SPAN][];
    for (int u = 0; u < SPAN; u++) {
      for (int v = 0; v < SPAN; v++) {
        column[v] = buffers.points[v * SPAN + u][channel];
      }
      for (int y = 0; y < CELL; y++) {
        transform(A, y, column, buffers.zeros, share.half[y][u]);
      }
    }
    float[] row = share.line[0];
    for (int y = 0; y < CELL; y++) {
      for (int x = 0; x < CELL; x++) {
        transform(A, x, share.half[y], buffers.zeros, row);
        if (output == Output.RECTIFY) {
          Rows.atLeast(row, 0);
        } else if (output == Output.ADD) {
          out.read(channel, x, y, first, share.line[1]);
          Rows.addScaled(row, 1, share.line[1]);
        }
        out.write(channel, x, y, first, row);
      }
    }
  }

  /** One row of Bᵀ or Aᵀ times six rows. */
  private static void transform(float[] matrix, int row, float[][] in, float[] zeros, float[] out) {
    int first = row * Matrix.GROUP;
    float[] outer = row == 0 ? in[0] : first + Matrix.GROUP == matrix.length ? in[5] : zeros;
    Matrix.mix(outer, matrix, first, in[1], in[2], in[3], in[4], out);
  }

  private static void add(float[] row, float value) {
    for (int i = 0; i < row.length; i++) {
      row[i] += value;
    }
  }
}
