package org.dhmbir.simulate;

import java.util.SplittableRandom;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;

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
    DETECTOR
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
