package org.dhmbir.estimate.reflectance;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;

/**
 * The core of the aperture's own point spread |IDFT(a)|². The mean intensity is the reflectance
 * under this blur, even when the phase is right.
 */
final class ApertureBlur {
  /** Lags of this many samples hold the first ring of a pupil that nearly fills its grid. */
  private static final int REACH = 2;

  private static final int SIDE = 2 * REACH + 1;

  private final float[][] taps = new float[SIDE][SIDE];

  /** For images on a grid of this size, which may be another than the aperture's own. */
  ApertureBlur(Aperture aperture, int width, int height) {
    ComplexGrid spread = new ComplexGrid(SIDE, SIDE);
    Aperture.Bounds box = aperture.bounds();
    for (int dx = 0; dx <= REACH; dx++) {
      double[] cos = new double[box.width()];
      double[] sin = new double[box.width()];
      for (int x = 0; x < cos.length; x++) {
        cos[x] = Math.cos(2 * Math.PI * dx * x / width);
        sin[x] = Math.sin(2 * Math.PI * dx * x / width);
      }
      for (int y = 0; y < box.height(); y++) {
        double re = 0;
        double im = 0;
        for (int x = 0; x < cos.length; x++) {
          if (aperture.contains(box.left() + x, box.top() + y)) {
            re += cos[x];
            im += sin[x];
          }
        }
        for (int dy = -REACH; dy <= REACH; dy++) {
          double angle = 2 * Math.PI * dy * y / height;
          spread.re[REACH + dy][REACH + dx] +=
              (float) (re * Math.cos(angle) - im * Math.sin(angle));
          spread.im[REACH + dy][REACH + dx] +=
              (float) (re * Math.sin(angle) + im * Math.cos(angle));
        }
      }
    }
    float[][] power = spread.power();
    float total = (float) aperture.area() * width * height;
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        taps[y][x] = (x < REACH ? power[SIDE - 1 - y][SIDE - 1 - x] : power[y][x]) / total;
      }
    }
  }

  /** Adds to the data what the blur takes from an estimate of the reflectance. */
  void restore(float[][] estimate, float[][] data, Workers workers) {
    int height = estimate.length;
    int width = estimate[0].length;
    workers.split(
        height,
        SIDE * SIDE * width,
        (from, to, share) -> {
          float[] moved = new float[width];
          for (int y = from; y < to; y++) {
            for (int i = 0; i < SIDE * SIDE; i++) {
              float tap = taps[i / SIDE][i % SIDE];
              Rows.shifted(
                  estimate[Math.floorMod(y + i / SIDE - REACH, height)], i % SIDE - REACH, moved);
              Rows.combine(tap, estimate[y], -tap, moved, moved);
              Rows.addScaled(data[y], 1, moved);
            }
          }
        });
  }
}
