package org.dhmbir.prepare.pupil;

import java.util.stream.IntStream;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.numerics.Mean;
import org.dhmbir.numerics.Regions;
import org.dhmbir.optics.Aperture;

/**
 * Amends an outline by the patches in which the data clearly contradict it: an obscuration,
 * spiders, the corners of a polygon, or every part of a pupil that no outline fits.
 */
final class Patches {
  /** Below this log ratio of lit to dark power, patches are too vague to be worth cutting out. */
  private static final double LEAST_CONTRAST = 0.5;

  /** What is dimmer than this share of the lit power is dark, whatever the noise. */
  private static final double DARKEST = 0.01;

  /** The log-likelihood that a patch must gain; chance patches in speckle reach about 15. */
  private static final double EVIDENCE = 30;

  /** A dark patch has less than this share of the signal, and a lit one more than twice it. */
  private static final double DIM = 0.15;

  /** Just beside a stop the signal is back to this share; a mottle recovers more slowly. */
  private static final double STEP = 0.75;

  /** How many samples from a patch the light beside it is read. */
  private static final int REACH = 3;

  /**
   * A lit island with less of the array is a speck of the halo, as in recorded image-plane
   * holograms.
   */
  private static final double SMALLEST_ISLAND = 0.005;

  private Patches() {}

  /** The amended shape, given the mean power of lit and of dark samples. */
  static Aperture.Shape amend(
      Aperture.Shape outline,
      float[][] power,
      double lit,
      double noise,
      double speckleArea,
      Workers workers) {
    double dark = Math.max(noise, DARKEST * lit);
    double contrast = Math.log(lit / dark);
    if (!(contrast > LEAST_CONTRAST)) {
      return outline;
    }
    int width = power[0].length;
    float[][] evidence = logLikelihoodRatio(power, lit, dark);
    // This width puts the two levels about three standard errors from the threshold.
    float[][] vote = GaussianBlur.of(evidence, Math.max(0.9, 1.9 / contrast), workers);
    boolean[][] inside = new boolean[power.length][width];
    boolean[][] wronglyInside = new boolean[power.length][width];
    boolean[][] wronglyOutside = new boolean[power.length][width];
    for (int y = 0; y < power.length; y++) {
      for (int x = 0; x < width; x++) {
        inside[y][x] = outline.contains(x, y);
        wronglyInside[y][x] = inside[y][x] && vote[y][x] < 0;
        wronglyOutside[y][x] = !inside[y][x] && vote[y][x] > 0;
      }
    }
    for (boolean isLit : new boolean[] {false, true}) {
      for (int[] patch : Regions.take(isLit ? wronglyOutside : wronglyInside, false)) {
        double gain = mean(evidence, patch) * patch.length / speckleArea;
        double signal = (mean(power, patch) - dark) / (lit - dark);
        if (isLit
            ? gain > EVIDENCE
                && signal > 2 * DIM
                && !inCorner(patch, width, power.length)
                && !isSpeck(patch, outline, width, power.length)
            : gain < -EVIDENCE
                && signal < DIM
                && beside(patch, power, vote) - dark > STEP * (lit - dark)) {
          for (int sample : patch) {
            inside[sample / width][sample % width] = isLit;
          }
        }
      }
    }
    return (x, y) -> inside[y][x];
  }

  /** The mean power of the lit samples next to a dark patch. */
  private static double beside(int[] patch, float[][] power, float[][] vote) {
    int width = power[0].length;
    Mean mean = new Mean();
    for (int sample : patch) {
      for (int side = 0; side < 4; side++) {
        int x = sample % width + REACH * (side < 2 ? 2 * side - 1 : 0);
        int y = sample / width + REACH * (side < 2 ? 0 : 2 * side - 5);
        if (x >= 0 && x < width && y >= 0 && y < power.length && vote[y][x] > 0) {
          mean.add(power[y][x]);
        }
      }
    }
    return mean.value();
  }

  /** Whether a lit patch is small, and does not touch the outline. */
  private static boolean isSpeck(int[] patch, Aperture.Shape outline, int width, int height) {
    return patch.length < SMALLEST_ISLAND * width * height
        && IntStream.of(patch).noneMatch(i -> touches(outline, i % width, i / width));
  }

  private static boolean touches(Aperture.Shape outline, int x, int y) {
    return outline.contains(x - 1, y)
        || outline.contains(x + 1, y)
        || outline.contains(x, y - 1)
        || outline.contains(x, y + 1);
  }

  /** Light in a corner of a sideband's window is the halo's. */
  private static boolean inCorner(int[] patch, int width, int height) {
    return IntStream.of(patch)
        .anyMatch(i -> i % width % (width - 1) == 0 && i / width % (height - 1) == 0);
  }

  /** Lit against dark for exponential power, capped so that bright samples do not blur edges. */
  private static float[][] logLikelihoodRatio(float[][] power, double lit, double dark) {
    float offset = (float) Math.log(dark / lit);
    float slope = (float) (1 / dark - 1 / lit);
    float cap = Math.max(3, -offset);
    float[][] ratio = new float[power.length][power[0].length];
    for (int y = 0; y < power.length; y++) {
      for (int x = 0; x < power[y].length; x++) {
        float value = offset + slope * power[y][x];
        ratio[y][x] = Float.isNaN(value) ? 0 : Math.min(value, cap);
      }
    }
    return ratio;
  }

  private static double mean(float[][] plane, int[] patch) {
    Mean mean = new Mean();
    for (int sample : patch) {
      mean.add(plane[sample / plane[0].length][sample % plane[0].length]);
    }
    return mean.value();
  }
}
