package org.dhmbir.optics;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;

/**
 * The interference of two exposures of one rough object. Their speckle cancels in the product,
 * apart from a noise that the adaptive filter of Goldstein and Werner (Geophys. Res. Lett. 25,
 * 4035, 1998) removes: it keeps the fringe frequency that dominates each patch, so dense fringes
 * keep their contrast, which a blur would take.
 */
public final class PhaseDifference {
  /** A patch's side in speckles. Half as many leave vortices at a correlation of 0.5. */
  private static final int PATCH = 32;

  /** Patches that cover a sample along each axis. */
  private static final int OVERLAP = 4;

  private PhaseDifference() {}

  /** after · conj(before), with zeros where either is not finite. */
  public static ComplexGrid product(ComplexGrid before, ComplexGrid after) {
    ComplexGrid product = after.copy();
    for (int y = 0; y < product.height(); y++) {
      float[] re = product.re[y];
      float[] im = product.im[y];
      Phasors.multiply(im, re, before.re[y], before.im[y]);
      for (int x = 0; x < re.length; x++) {
        if (!Float.isFinite(re[x] + im[x])) {
          re[x] = 0;
          im[x] = 0;
        }
      }
    }
    return product;
  }

  /**
   * A product without its speckle noise; only its argument has a meaning.
   *
   * @param speckle a speckle's width in samples
   */
  public static ComplexGrid filtered(ComplexGrid product, double speckle) {
    int largest = Math.max(product.width(), product.height());
    int side = Fft2.fastSize((int) Math.min(largest, PATCH * speckle));
    int step = side / OVERLAP;
    float[] taper = new float[side];
    for (int i = 0; i < side; i++) {
      taper[i] = (float) Math.pow(Math.sin(Math.PI * (i + 0.5) / side), 2);
    }
    Fft2 fft = new Fft2(side, side, Workers.SERIAL);
    ComplexGrid sum = new ComplexGrid(product.width(), product.height());
    for (int top = -side / 2; top + side / 2 < product.height() + step; top += step) {
      for (int left = -side / 2; left + side / 2 < product.width() + step; left += step) {
        ComplexGrid patch = new ComplexGrid(side, side);
        add(product, left, top, patch, 0, 0, taper);
        fft.forward(patch);
        sharpenSpectrum(patch);
        fft.inverse(patch);
        add(patch, 0, 0, sum, left, top, taper);
      }
    }
    return sum;
  }

  /** Weighs each frequency by its share of the patch's power. */
  private static void sharpenSpectrum(ComplexGrid spectrum) {
    float[][] weights = spectrum.power();
    Grids.scale(weights, (float) (1 / (Grids.mean(weights) + 1e-30)));
    for (int y = 0; y < weights.length; y++) {
      Rows.multiply(spectrum.re[y], weights[y]);
      Rows.multiply(spectrum.im[y], weights[y]);
    }
  }

  /** Adds a tapered square of one grid to another, as far as it lies in both. */
  private static void add(
      ComplexGrid from, int fromX, int fromY, ComplexGrid to, int toX, int toY, float[] taper) {
    int right = Math.min(taper.length, Math.min(from.width() - fromX, to.width() - toX));
    int bottom = Math.min(taper.length, Math.min(from.height() - fromY, to.height() - toY));
    for (int y = Math.max(0, Math.max(-fromY, -toY)); y < bottom; y++) {
      for (int x = Math.max(0, Math.max(-fromX, -toX)); x < right; x++) {
        to.re[toY + y][toX + x] += taper[x] * taper[y] * from.re[fromY + y][fromX + x];
        to.im[toY + y][toX + x] += taper[x] * taper[y] * from.im[fromY + y][fromX + x];
      }
    }
  }
}
