package org.dhmbir.estimate.sharpening;

import java.util.Arrays;
import java.util.List;
import org.dhmbir.control.Workers;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Lbfgs;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;

/**
 * The metric of Eq. (34) as a cost: the mean of √I, where I is |g|² averaged over the looks and g =
 * ifft2(u), u = y · exp(−jφ). Each look adds Im(u · conj(fft2(g / √I))) to its gradient in φ.
 */
final class Sharpness implements Lbfgs.Objective {
  /** Rounds off the root's cusp, far below the mean intensity of about 1. */
  private static final float SOFTENING = 1e-8f;

  private final List<ComplexGrid> looks;
  private final ComplexGrid[] images;
  private final ComplexGrid phasor;
  private final float[][] amplitude;
  private final Fft2 fft;

  Sharpness(Problem problem, Workers workers) {
    looks = problem.looks();
    images = new ComplexGrid[looks.size()];
    Arrays.setAll(images, i -> new ComplexGrid(problem.width(), problem.height()));
    phasor = new ComplexGrid(problem.width(), problem.height());
    amplitude = new float[problem.height()][problem.width()];
    fft = new Fft2(problem.width(), problem.height(), workers);
  }

  /** √I at the last evaluation, with the optical axis at [0][0]. */
  float[][] amplitude() {
    return amplitude;
  }

  @Override
  public double evaluate(float[][] phase, float[][] gradient) {
    int height = phase.length;
    for (int y = 0; y < height; y++) {
      Phasors.of(phase[y], phasor.re[y], phasor.im[y]);
      Arrays.fill(amplitude[y], SOFTENING);
      Arrays.fill(gradient[y], 0);
    }
    for (int i = 0; i < images.length; i++) {
      for (int y = 0; y < height; y++) {
        Phasors.correct(looks.get(i), y, phasor.re[y], phasor.im[y], images[i]);
      }
      fft.inverse(images[i]);
      for (int y = 0; y < height; y++) {
        Rows.addPower(amplitude[y], images[i].re[y], images[i].im[y]);
      }
    }
    double sum = 0;
    for (float[] row : amplitude) {
      root(row, 1f / images.length);
      sum += Rows.sum(row);
    }
    double samples = (double) height * phase[0].length;
    for (int i = 0; i < images.length; i++) {
      addGradient(looks.get(i), images[i], (float) (1 / samples / images.length), gradient);
    }
    return sum / samples;
  }

  private void addGradient(ComplexGrid look, ComplexGrid image, float factor, float[][] gradient) {
    for (int y = 0; y < gradient.length; y++) {
      divide(image.re[y], amplitude[y], factor);
      divide(image.im[y], amplitude[y], factor);
    }
    fft.forward(image);
    for (int y = 0; y < gradient.length; y++) {
      Phasors.multiply(image.re[y], image.im[y], phasor.re[y], phasor.im[y]);
      Rows.scale(image.im[y], -1);
      Rows.addProduct(gradient[y], look.im[y], image.re[y]);
      Rows.addProduct(gradient[y], look.re[y], image.im[y]);
    }
  }

  private static void root(float[] row, float factor) {
    for (int i = 0; i < row.length; i++) {
      row[i] = (float) Math.sqrt(factor * row[i]);
    }
  }

  private static void divide(float[] row, float[] by, float factor) {
    for (int i = 0; i < row.length; i++) {
      row[i] *= factor / by[i];
    }
  }
}
