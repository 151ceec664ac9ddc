package org.dhmbir.estimate.mbir;

import java.util.ArrayList;
import java.util.List;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;

/**
 * The data's cost as a function of the phase. With u = y · exp(−jφ), g = IDFT(u) and W the cost's
 * derivative in |g|², the gradient is 2 Im(u · conj DFT(W g)), summed over the looks.
 *
 * <p>Images are transposed and have the optical axis at their corner.
 */
final class Likelihood {
  private final Fft2 fft;
  private final float[][] cos;
  private final float[][] sin;
  private final float[][] intensity;
  private final ComplexGrid pupil;
  private final List<ComplexGrid> images = new ArrayList<>();
  private final WorkingGrid grid;
  private final List<ComplexGrid> looks;

  /** Allocates for a number of looks. */
  Likelihood(WorkingGrid grid, int count, Workers workers) {
    this.grid = grid;
    int width = grid.width();
    int height = grid.height();
    looks = grid.fields(count);
    looks.forEach(look -> images.add(new ComplexGrid(height, width, workers)));
    fft = new Fft2(width, height, workers);
    cos = Grids.zeros(width, height, workers);
    sin = Grids.zeros(width, height, workers);
    intensity = Grids.zeros(/* width= */ height, /* height= */ width, workers);
    pupil = new ComplexGrid(width, height, workers);
  }

  /** Sets the data, from fields on the problem's own grid. */
  void observe(List<ComplexGrid> fields) {
    for (int look = 0; look < looks.size(); look++) {
      grid.embed(fields.get(look), looks.get(look));
    }
  }

  int looks() {
    return looks.size();
  }

  /** The mean of |g|² over the looks, in a plane that the next call reuses. */
  float[][] focus(float[][] phase) {
    for (int look = 0; look < looks.size(); look++) {
      ComplexGrid data = looks.get(look);
      boolean first = look == 0;
      boolean last = look == looks.size() - 1;
      fft.inverseToTransposed(
          pupil,
          (y, re, im) -> {
            if (first) {
              Phasors.of(phase[y], cos[y], sin[y]);
            }
            data.copyRow(y, re, im);
            Phasors.multiply(im, re, cos[y], sin[y]);
          },
          images.get(look),
          (x, re, im) -> addPower(re, im, intensity[x], first, last));
    }
    return intensity;
  }

  private void addPower(float[] re, float[] im, float[] mean, boolean first, boolean last) {
    if (first) {
      Rows.power(re, im, mean);
    } else {
      Rows.addPower(mean, re, im);
      if (last) {
        Rows.scale(mean, 1f / looks.size());
      }
    }
  }

  /** Returns the cost of all looks at a phase, and replaces the phase by the gradient. */
  double evaluate(float[][] phase, ImageCost cost) {
    return propagateBack(phase, cost, Likelihood::addCross);
  }

  /** Replaces a phase by each pupil sample's share of Σ W |g|², which is Re(u · conj DFT(W g)). */
  void shares(float[][] phase, ImageCost cost) {
    propagateBack(phase, cost, Likelihood::addDot);
  }

  /** Adds a product of two complex rows to a row, of which it keeps a share. */
  private interface Product {
    void add(float[] sum, float kept, float[] aRe, float[] aIm, float[] bRe, float[] bIm);
  }

  private double propagateBack(float[][] phase, ImageCost cost, Product product) {
    double value = looks.size() * cost.weigh(focus(phase));
    for (int look = 0; look < looks.size(); look++) {
      ComplexGrid data = looks.get(look);
      float kept = look == 0 ? 0 : 1;
      fft.forwardFromTransposed(
          images.get(look),
          (x, re, im) -> {
            Rows.multiply(re, intensity[x]);
            Rows.multiply(im, intensity[x]);
          },
          pupil,
          (y, re, im) -> {
            Phasors.multiply(re, im, cos[y], sin[y]);
            product.add(phase[y], kept, data.re[y], data.im[y], re, im);
          });
    }
    return value;
  }

  /** sum = kept · sum + Re(a · conj b). */
  private static void addDot(
      float[] sum, float kept, float[] aRe, float[] aIm, float[] bRe, float[] bIm) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = kept * sum[i] + aRe[i] * bRe[i] + aIm[i] * bIm[i];
    }
  }

  /** sum = kept · sum + 2 Im(a · conj b). */
  private static void addCross(
      float[] sum, float kept, float[] aRe, float[] aIm, float[] bRe, float[] bIm) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = kept * sum[i] + 2 * (aIm[i] * bRe[i] - aRe[i] * bIm[i]);
    }
  }
}
