package org.dhmbir.estimate.learned;

import java.util.Arrays;
import java.util.function.Consumer;
import org.dhmbir.control.Workers;

/**
 * The two steps between a scale of the network and the next coarser one. Each mixes the channels of
 * 2 × 2 fine samples with those of one coarse sample.
 */
final class Resampling {
  private final Matrix down;
  private final Matrix up;
  private final float[] downBiases;
  private final float[] upBiases;

  /** Both kernels index the fine side by channel, then row, then column. */
  Resampling(Kernel down, Kernel up) {
    this.down = new Matrix(down.outputs(), 4 * down.inputs(), i -> down.weights()[i]);
    this.up = new Matrix(up.outputs(), up.inputs(), i -> up.weights()[i]);
    downBiases = down.biases();
    upBiases = up.biases();
  }

  /** Rows for a tile's samples in one quarter (x, y) of each fine cell. */
  private static final class Quarter {
    private final float[][] fine;
    private final float[][] coarse;
    private final float[] zeros;
    private int x;
    private int y;
    private int first;
    private int[] indices = new int[0];

    Quarter(FeatureMap fineMap, FeatureMap coarseMap) {
      zeros = new float[fineMap.tileLength()];
      fine = new float[4 * fineMap.depth()][zeros.length];
      coarse = new float[coarseMap.depth()][zeros.length];
    }

    void read(FeatureMap map, int row, float[] values) {
      map.read(row / 4, 2 * x + row % 2, 2 * y + row / 2 % 2, first, values);
    }

    void write(FeatureMap map, int row, float[] values) {
      map.write(row / 4, 2 * x + row % 2, 2 * y + row / 2 % 2, first, values);
    }
  }

  /** The map at half the size. */
  FeatureMap reduce(FeatureMap fine, Workers workers) {
    FeatureMap coarse =
        new FeatureMap(fine.width() / 2, fine.height() / 2, downBiases.length, workers);
    eachQuarter(fine, coarse, workers, quarter -> reduce(fine, coarse, quarter));
    coarse.clearOutside();
    return coarse;
  }

  private void reduce(FeatureMap fine, FeatureMap coarse, Quarter quarter) {
    for (int row = 0; row < quarter.fine.length; row++) {
      quarter.read(fine, row, quarter.fine[row]);
    }
    down.multiply(quarter.fine, quarter.coarse, quarter.zeros);
    for (int channel = 0; channel < coarse.depth(); channel++) {
      coarse.scatter(channel, quarter.indices, quarter.coarse[channel], downBiases[channel]);
    }
  }

  /** Adds a coarse map to the fine one. */
  void expand(FeatureMap coarse, FeatureMap fine, Workers workers) {
    eachQuarter(fine, coarse, workers, quarter -> expand(coarse, fine, quarter));
    fine.clearOutside();
  }

  private void expand(FeatureMap coarse, FeatureMap fine, Quarter quarter) {
    for (int channel = 0; channel < coarse.depth(); channel++) {
      coarse.gather(channel, quarter.indices, quarter.coarse[channel]);
    }
    up.multiply(quarter.coarse, quarter.fine, quarter.zeros);
    float[] sum = quarter.coarse[0];
    for (int row = 0; row < quarter.fine.length; row++) {
      quarter.read(fine, row, sum);
      add(sum, quarter.fine[row], upBiases[row]);
      quarter.write(fine, row, sum);
    }
  }

  private static void eachQuarter(
      FeatureMap fine, FeatureMap coarse, Workers workers, Consumer<Quarter> step) {
    Quarter[] quarters = new Quarter[Math.min(4, workers.count())];
    Arrays.setAll(quarters, share -> new Quarter(fine, coarse));
    workers.split(
        4,
        fine.cells() * fine.depth() * coarse.depth(),
        (from, to, share) -> {
          Quarter quarter = quarters[share];
          for (int index = from; index < to; index++) {
            quarter.x = index % 2;
            quarter.y = index / 2;
            for (int first = 0; first < fine.cells(); first += fine.tileLength()) {
              quarter.first = first;
              quarter.indices = fine.indicesIn(coarse, quarter.x, quarter.y, first);
              step.accept(quarter);
            }
          }
        });
  }

  private static void add(float[] sum, float[] row, float bias) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += row[i] + bias;
    }
  }
}
