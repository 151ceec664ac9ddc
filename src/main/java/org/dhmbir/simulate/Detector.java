package org.dhmbir.simulate;

import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;

/** The paper's camera and reference beam (Eq. 42). Fields are in √photoelectrons. */
final class Detector {
  private static final double WELL = 5e4;
  private static final double REFERENCE = Math.sqrt(0.8 * WELL);
  private static final double READ_NOISE = 40;
  private static final int TOP_COUNT = 4095;
  private static final double COUNTS_PER_ELECTRON = TOP_COUNT / WELL;

  /** The counts in a sideband for each unit of signal field. */
  static final double RESPONSE = REFERENCE * COUNTS_PER_ELECTRON;

  /** The variance of a pixel in counts²: the reference's shot noise, read noise and rounding. */
  static final double NOISE_VARIANCE =
      (REFERENCE * REFERENCE + READ_NOISE * READ_NOISE) * COUNTS_PER_ELECTRON * COUNTS_PER_ELECTRON
          + 1.0 / 12;

  /** exp(−j 2π k / 4): the reference turns by a quarter from pixel to pixel, in x and in y. */
  private static final int[] COS = {1, 0, -1, 0};

  private static final int[] SIN = {0, -1, 0, 1};

  private Detector() {}

  /** Records |reference + gain · signal|². */
  static float[][] expose(ComplexGrid signal, double gain, Noise noise, Job job) {
    float[][] counts = new float[signal.height()][];
    for (int y = 0; y < counts.length; y++) {
      job.checkpoint((double) y / counts.length);
      float[] row = noise.normal(signal.width());
      for (int x = 0; x < row.length; x++) {
        double re = REFERENCE * COS[(x + y) % 4] + gain * signal.re[y][x];
        double im = REFERENCE * SIN[(x + y) % 4] + gain * signal.im[y][x];
        double mean = re * re + im * im;
        // At tens of thousands of electrons, Poisson's law is Gaussian to a skewness of 0.005.
        double electrons = mean + Math.sqrt(mean + READ_NOISE * READ_NOISE) * row[x];
        row[x] = Math.max(0, Math.min(TOP_COUNT, Math.round(electrons * COUNTS_PER_ELECTRON)));
      }
      counts[y] = row;
    }
    return counts;
  }
}
