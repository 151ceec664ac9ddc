package org.dhmbir.estimate.learned;

import java.util.Iterator;
import java.util.List;

/** The network by its definition, in double precision, on planes indexed [channel][y][x]. */
final class PlainNetwork {
  private PlainNetwork() {}

  static double[][][] apply(List<Kernel> kernels, double[][][] input) {
    Iterator<Kernel> next = kernels.iterator();
    double[][][] body = scale(next, convolve(next.next(), input, 1), 3);
    return convolve(next.next(), body, 1);
  }

  private static double[][][] scale(Iterator<Kernel> next, double[][][] map, int coarser) {
    block(next, map);
    if (coarser > 0) {
      double[][][] half = scale(next, convolve(next.next(), map, 2), coarser - 1);
      double[][][] pixels = convolve(next.next(), half, 1);
      each(map, (c, x, y) -> map[c][y][x] + pixels[4 * c + y % 2 * 2 + x % 2][y / 2][x / 2]);
    }
    block(next, map);
    return map;
  }

  private static void block(Iterator<Kernel> next, double[][][] map) {
    double[][][] hidden = convolve(next.next(), map, 1);
    each(hidden, (c, x, y) -> Math.max(0, hidden[c][y][x]));
    double[][][] change = convolve(next.next(), hidden, 1);
    each(map, (c, x, y) -> map[c][y][x] + change[c][y][x]);
  }

  static double[][][] convolve(Kernel kernel, double[][][] in, int stride) {
    int height = in[0].length;
    int width = in[0][0].length;
    int side = kernel.side();
    double[][][] out = new double[kernel.outputs()][height / stride][width / stride];
    each(
        out,
        (output, x, y) -> {
          double sum = kernel.biases()[output];
          for (int tap = 0; tap < side * side; tap++) {
            int u = stride * x + tap % side - (side - 1) / 2;
            int v = stride * y + tap / side - (side - 1) / 2;
            for (int c = 0; c < in.length && u >= 0 && u < width && v >= 0 && v < height; c++) {
              sum += kernel.at(output, c, tap % side, tap / side) * in[c][v][u];
            }
          }
          return sum;
        });
    return out;
  }

  interface Sample {
    double at(int channel, int x, int y);
  }

  static void each(double[][][] map, Sample value) {
    for (int c = 0; c < map.length; c++) {
      for (int y = 0; y < map[c].length; y++) {
        for (int x = 0; x < map[c][y].length; x++) {
          map[c][y][x] = value.at(c, x, y);
        }
      }
    }
  }
}
