package org.dhmbir.simulate;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Sidebands;

/**
 * Seeded Gaussian samples. They come from the Box–Muller transform, because the JDK's own fast
 * method may change between releases and a seed must keep its meaning.
 */
final class Noise {
  /** Each source of chance has its own stream, so that changing one leaves the others alone. */
  enum Source {
    TURBULENCE,
    SEGMENTS,
    SPECKLE,
    DETECTOR,
    PUPIL,
    CAMERA,
    HALO,
    PATH
  }

  private final SplittableRandom random;

  Noise(long seed, Source source) {
    random = new SplittableRandom(new SplittableRandom(seed).nextLong() + source.name().hashCode());
  }

  /** Fills a row with CN(0, 1): each part has a variance of ½. */
  void complexNormal(float[] re, float[] im) {
    float[] angle = new float[re.length];
    float[] size = new float[re.length];
    for (int i = 0; i < re.length; i++) {
      angle[i] = (float) (2 * Math.PI * random.nextDouble());
      size[i] = (float) Math.sqrt(-Math.log(1 - random.nextDouble()));
    }
    Phasors.of(angle, re, im);
    Rows.multiply(re, size);
    Rows.multiply(im, size);
  }

  /** A new grid of CN(0, 1). */
  ComplexGrid complexNormal(int width, int height) {
    ComplexGrid grid = new ComplexGrid(width, height);
    for (int y = 0; y < height; y++) {
      complexNormal(grid.re[y], grid.im[y]);
    }
    return grid;
  }

  /**
   * A new plane of mean 0 and variance 1 whose spectrum has the given amplitude, a function of the
   * frequency in cycles a sample.
   */
  float[][] texture(int width, int height, DoubleUnaryOperator amplitude) {
    ComplexGrid waves = complexNormal(width, height);
    for (int y = 0; y < height; y++) {
      double v = (double) Sidebands.frequency(y, height) / height;
      for (int x = 0; x < width; x++) {
        double u = (double) Sidebands.frequency(x, width) / width;
        float gain = x + y == 0 ? 0 : (float) amplitude.applyAsDouble(Math.sqrt(u * u + v * v));
        waves.re[y][x] *= gain;
        waves.im[y][x] *= gain;
      }
    }
    new Fft2(width, height, Workers.SERIAL).inverse(waves);
    Grids.scale(waves.re, (float) Math.sqrt(width / Grids.dot(waves.re, waves.re) * height));
    return waves.re;
  }

  /** A {@link #texture}: white noise under a Gaussian blur of this many samples. */
  float[][] ripples(int width, int height, double sigma) {
    return texture(width, height, f -> Math.exp(-2 * Math.pow(Math.PI * sigma * f, 2)));
  }

  /** A sample that is uniform from 0 up to 1. */
  double uniform() {
    return random.nextDouble();
  }

  /** New samples of N(0, 1). */
  float[] normal(int count) {
    float[] re = new float[(count + 1) / 2];
    float[] im = new float[re.length];
    complexNormal(re, im);
    float[] samples = new float[count];
    System.arraycopy(re, 0, samples, 0, re.length);
    System.arraycopy(im, 0, samples, re.length, count - re.length);
    Rows.scale(samples, (float) Math.sqrt(2));
    return samples;
  }
}
