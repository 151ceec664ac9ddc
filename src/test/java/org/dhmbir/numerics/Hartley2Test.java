package org.dhmbir.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.dhmbir.control.Workers;
import org.junit.jupiter.api.Test;

class Hartley2Test {
  private static final Hartley2.Side X = new Hartley2.Side(30, 22, 8);
  private static final Hartley2.Side Y = new Hartley2.Side(16, 16, 6);

  private static double cas(Hartley2.Side side, int mode, int sample) {
    double angle =
        2 * Math.PI * (mode - side.modes() / 2.0) * (sample - side.samples() / 2.0) / side.period();
    return (Math.cos(angle) + Math.sin(angle)) / Math.sqrt(side.period());
  }

  @Test
  void bothWaysAreThePlainSums() {
    Random random = new Random(1);
    float[][] modes = new float[X.modes()][Y.modes()];
    float[][] samples = new float[Y.samples()][X.samples()];
    for (float[][] plane : new float[][][] {modes, samples}) {
      for (float[] row : plane) {
        for (int i = 0; i < row.length; i++) {
          row[i] = (float) random.nextGaussian();
        }
      }
    }
    Hartley2 basis = new Hartley2(X, Y, Workers.SERIAL);
    float[][] synthesised = Grids.copy(samples);
    float[][] analysed = Grids.copy(modes);
    basis.synthesise(modes, synthesised);
    basis.analyse(samples, analysed);
    for (int n = 0; n < X.samples() * Y.samples(); n++) {
      for (int k = 0; k < X.modes() * Y.modes(); k++) {
        int x = n % X.samples();
        int y = n / X.samples();
        int kx = k % X.modes();
        int ky = k / X.modes();
        double kernel = cas(X, kx, x) * cas(Y, ky, y);
        synthesised[y][x] -= (float) (kernel * modes[kx][ky]);
        analysed[kx][ky] -= (float) (kernel * samples[y][x]);
      }
    }
    assertEquals(0, Math.sqrt(Grids.dot(synthesised, synthesised)), 1e-4);
    assertEquals(0, Math.sqrt(Grids.dot(analysed, analysed)), 1e-4);
  }
}
