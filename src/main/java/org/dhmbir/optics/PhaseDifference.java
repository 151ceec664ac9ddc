package org.dhmbir.optics;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.GaussianBlur;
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
  /** A patch's side in speckles. It is the usual size for this filter. */
  private static final int PATCH = 32;

  /** The blur that restores detail, in speckles: it averages about 50 of them. */
  private static final double DETAIL = 2;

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
    return withDetail(product, sum, DETAIL * speckle);
  }

  /**
   * The filter also weakens what is smaller than a patch, such as a flaw's dent. Without the
   * fringes the product varies slowly, so a blur can put that back.
   */
  private static ComplexGrid withDetail(ComplexGrid product, ComplexGrid fringes, double sigma) {
    float[][] gains = fringes.power();
    for (int y = 0; y < gains.length; y++) {
      for (int x = 0; x < gains[y].length; x++) {
        gains[y][x] = (float) (1 / Math.sqrt(gains[y][x] + 1e-30));
      }
      Rows.multiply(fringes.re[y], gains[y]);
      Rows.multiply(fringes.im[y], gains[y]);
    }
    ComplexGrid rest = product(fringes, product);
    ComplexGrid whole =
        new ComplexGrid(
            GaussianBlur.of(rest.re, sigma, Workers.SERIAL),
            GaussianBlur.of(rest.im, sigma, Workers.SERIAL));
    for (int y = 0; y < gains.length; y++) {
      Phasors.multiply(whole.re[y], whole.im[y], fringes.re[y], fringes.im[y]);
    }
    return whole;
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
