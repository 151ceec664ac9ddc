package org.dhmbir.numerics;

import org.dhmbir.control.Workers;
import org.jtransforms.fft.FloatFFT_1D;

/** The unscaled DFT along every row, of any length, by JTransforms. */
final class RowFft {
  private final FloatFFT_1D plan;
  private final float[][] interleaved;
  private final Workers workers;

  RowFft(int width, Workers workers) {
    this.workers = workers;
    plan = new FloatFFT_1D(width);
    interleaved = new float[workers.count()][2 * width];
  }

  /** Transforms in place with the kernel exp(−j…); exchanging the planes gives exp(+j…). */
  void transform(float[][] re, float[][] im) {
    workers.split(
        re.length,
        8 * re[0].length,
        (from, to, share) -> {
          for (int y = from; y < to; y++) {
            transformRow(re[y], im[y], interleaved[share]);
          }
        });
  }

  private void transformRow(float[] re, float[] im, float[] pairs) {
    for (int x = 0; x < re.length; x++) {
      pairs[2 * x] = re[x];
      pairs[2 * x + 1] = im[x];
    }
    plan.complexForward(pairs);
    for (int x = 0; x < re.length; x++) {
      re[x] = pairs[2 * x];
      im[x] = pairs[2 * x + 1];
    }
  }
}
