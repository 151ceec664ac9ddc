package org.dhmbir.simulate;

import java.util.SplittableRandom;

/** Seeded draws of parameters. They rest on uniform samples alone, so a seed keeps its meaning. */
final class Draws {
  private final SplittableRandom random;

  Draws(long seed) {
    random = new SplittableRandom(new SplittableRandom(seed).nextLong());
  }

  double uniform(double from, double to) {
    return from + (to - from) * random.nextDouble();
  }

  /** Uniform in the logarithm. */
  double logUniform(double from, double to) {
    return from * Math.pow(to / from, random.nextDouble());
  }

  /** From 0 up to but excluding the count. */
  int index(int count) {
    return (int) uniform(0, count);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  int sign() {
    return chance(0.5) ? 1 : -1;
  }

  long seed() {
    return random.nextLong();
  }
}
