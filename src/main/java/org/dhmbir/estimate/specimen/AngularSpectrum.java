package org.dhmbir.estimate.specimen;

import java.util.Arrays;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Sampling;
import org.dhmbir.optics.Sidebands;
import org.jspecify.annotations.Nullable;

/**
 * A field as plane waves, from which it can be had in any plane. It is continued by its mirror
 * images, so that its edges neither diffract nor let light wrap round. An instance serves one
 * caller at a time.
 */
public final class AngularSpectrum {
  /** Samples over which the mirror images of opposite edges blend, at the least. */
  private static final int LEAST_MARGIN = 16;

  private final ComplexGrid spectrum;

  /** What the continued field spans, in input pixels. */
  private final double spanX;

  private final double spanY;

  private final Sampling sampling;
  private final Fft2 fft;
  private final float[] fx;
  private @Nullable ComplexGrid work;

  private AngularSpectrum(
      ComplexGrid spectrum, double spanX, double spanY, Sampling sampling, Fft2 fft) {
    this.spectrum = spectrum;
    this.spanX = spanX;
    this.spanY = spanY;
    this.sampling = sampling;
    this.fft = fft;
    fx = new float[spectrum.width()];
    for (int x = 0; x < fx.length; x++) {
      fx[x] = (float) (Sidebands.frequency(x, fx.length) / spanX);
    }
  }

  /** Transforms a finite field with a margin of that many input pixels, up to its own size. */
  static AngularSpectrum of(ComplexGrid field, Sampling sampling, double margin, Workers workers) {
    double pitchX = (double) sampling.inputWidth() / field.width();
    double pitchY = (double) sampling.inputHeight() / field.height();
    int width = continued(field.width(), margin / pitchX);
    int height = continued(field.height(), margin / pitchY);
    ComplexGrid spectrum =
        new ComplexGrid(mirrored(field.re, width, height), mirrored(field.im, width, height));
    Fft2 fft = new Fft2(width, height, workers);
    fft.forward(spectrum);
    return new AngularSpectrum(spectrum, width * pitchX, height * pitchY, sampling, fft);
  }

  /** A finite field without a defocus, as a new field. */
  public static ComplexGrid refocus(
      ComplexGrid field, Sampling sampling, Defocus defocus, Workers workers) {
    if (defocus.isZero()) {
      return field.copy();
    }
    double margin = 3 * defocus.reach(nyquist(sampling));
    ComplexGrid wide = of(field, sampling, margin, workers).without(defocus);
    ComplexGrid sharp = new ComplexGrid(field.width(), field.height());
    for (int y = 0; y < sharp.height(); y++) {
      System.arraycopy(wide.re[y], 0, sharp.re[y], 0, sharp.width());
      System.arraycopy(wide.im[y], 0, sharp.im[y], 0, sharp.width());
    }
    return sharp;
  }

  /** The highest frequency along either axis of a field, in cycles an input pixel. */
  static double nyquist(Sampling sampling) {
    return Math.max(
            (double) sampling.width() / sampling.inputWidth(),
            (double) sampling.height() / sampling.inputHeight())
        / 2;
  }

  private static int continued(int samples, double margin) {
    return Fft2.fastSize(samples + (int) Math.min(samples, LEAST_MARGIN + margin));
  }

  private static float[][] mirrored(float[][] plane, int width, int height) {
    int columns = plane[0].length;
    float[] across = blend(width - columns);
    float[][] wide = new float[height][];
    for (int y = 0; y < plane.length; y++) {
      wide[y] = Arrays.copyOf(plane[y], width);
      for (int i = 0; i < across.length; i++) {
        wide[y][columns + i] =
            (1 - across[i]) * plane[y][Math.max(0, columns - 1 - i)]
                + across[i] * plane[y][Math.min(columns - 1, across.length - 1 - i)];
      }
    }
    float[] down = blend(height - plane.length);
    for (int i = 0; i < down.length; i++) {
      float[] below = wide[Math.max(0, plane.length - 1 - i)];
      float[] above = wide[Math.min(plane.length - 1, down.length - 1 - i)];
      wide[plane.length + i] = new float[width];
      Rows.combine(1 - down[i], below, down[i], above, wide[plane.length + i]);
    }
    return wide;
  }

  /** A raised cosine from 0 to 1. */
  private static float[] blend(int length) {
    float[] shares = new float[length];
    for (int i = 0; i < length; i++) {
      shares[i] = (float) (0.5 - 0.5 * Math.cos(Math.PI * (i + 0.5) / length));
    }
    return shares;
  }

  /**
   * The waves below a frequency on a grid that just holds them, tapered so that they ring little.
   */
  AngularSpectrum below(double band, Workers workers) {
    int width = Math.min(spectrum.width(), Fft2.fastSize((int) Math.max(8, 2 * band * spanX)));
    int height = Math.min(spectrum.height(), Fft2.fastSize((int) Math.max(8, 2 * band * spanY)));
    ComplexGrid part = new ComplexGrid(width, height);
    for (int y = 0; y < height; y++) {
      int ky = Sidebands.frequency(y, height);
      int row = Math.floorMod(ky, spectrum.height());
      for (int x = 0; x < width; x++) {
        int kx = Sidebands.frequency(x, width);
        int column = kx < 0 ? kx + spectrum.width() : kx;
        double squared = 4.0 * kx * kx / width / width + 4.0 * ky * ky / height / height;
        float taper = (float) Math.max(0, 1 - squared * squared);
        part.re[y][x] = taper * spectrum.re[row][column];
        part.im[y][x] = taper * spectrum.im[row][column];
      }
    }
    return new AngularSpectrum(part, spanX, spanY, sampling, new Fft2(width, height, workers));
  }

  /** The continued field without a defocus. The next call overwrites it. */
  ComplexGrid without(Defocus defocus) {
    ComplexGrid field = work == null ? new ComplexGrid(fx.length, spectrum.height()) : work;
    work = field;
    float[] phase = new float[fx.length];
    float[] cos = new float[fx.length];
    float[] sin = new float[fx.length];
    for (int y = 0; y < field.height(); y++) {
      defocus.row(fx, fy(y), phase);
      Phasors.of(phase, cos, sin);
      Phasors.correct(spectrum, y, cos, sin, field);
    }
    fft.inverse(field);
    return field;
  }

  /** How many of the continued field's columns, from the first, lie in the frame. */
  int columns() {
    return (int) Math.round(spectrum.width() * sampling.inputWidth() / spanX);
  }

  /** How many of its rows do. */
  int rows() {
    return (int) Math.round(spectrum.height() * sampling.inputHeight() / spanY);
  }

  /** The mean power in rings of equal width up to a frequency; NaN in a ring with no bin. */
  double[] rings(int count, double highest) {
    double[] sums = new double[count];
    int[] bins = new int[count];
    float[] power = new float[fx.length];
    float scale = (float) (count / highest);
    for (int y = 0; y < spectrum.height(); y++) {
      Rows.power(spectrum.re[y], spectrum.im[y], power);
      float fy = fy(y);
      for (int x = 0; x < fx.length; x++) {
        int ring = (int) (scale * (float) Math.sqrt(fx[x] * fx[x] + fy * fy));
        if (ring < count) {
          sums[ring] += power[x];
          bins[ring]++;
        }
      }
    }
    Arrays.setAll(sums, i -> sums[i] / bins[i]);
    return sums;
  }

  private float fy(int row) {
    return (float) (Sidebands.frequency(row, spectrum.height()) / spanY);
  }
}
