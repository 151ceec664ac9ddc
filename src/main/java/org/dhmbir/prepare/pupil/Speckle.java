package org.dhmbir.prepare.pupil;

import org.dhmbir.numerics.ComplexGrid;

/** Measures how far a complex field is from fully developed speckle. */
public final class Speckle {
  /** About 4,000 pairs of samples give the roughness to 2 %. */
  private static final int SAMPLED_SIDE = 64;

  /** Samples whose roughness is above this count as independent. */
  private static final double INDEPENDENT = 0.9;

  /** Recorded holograms of cells have a roughness under 0.25, and of rough objects over 0.9. */
  private static final double SMOOTH = 0.4;

  private Speckle() {}

  /** Whether the power hardly changes over steps along x and y that exceed any speckle. */
  public static boolean isSmooth(ComplexGrid field, int dx, int dy) {
    return roughness(field, dx, 0) + roughness(field, 0, dy) < 2 * SMOOTH;
  }

  /**
   * Three times the power-weighted mean of ((P − Q) / (P + Q))², for the powers of samples (dx, dy)
   * apart. In speckle that ratio is uniform on [−1, 1] whatever the brightness, so the result is 1;
   * on a smooth field it is 0.
   */
  private static double roughness(ComplexGrid field, int dx, int dy) {
    int stepX = Math.max(1, field.width() / SAMPLED_SIDE);
    int stepY = Math.max(1, field.height() / SAMPLED_SIDE);
    double sum = 0;
    double weight = 0;
    for (int y = 0; y + dy < field.height(); y += stepY) {
      for (int x = 0; x + dx < field.width(); x += stepX) {
        double p = power(field, x, y);
        double q = power(field, x + dx, y + dy);
        if (p > 0 && q > 0 && p + q < Double.POSITIVE_INFINITY) {
          sum += (p - q) * (p - q) / (p + q);
          weight += p + q;
        }
      }
    }
    return weight > 0 ? 3 * sum / weight : 1;
  }

  private static double power(ComplexGrid field, int x, int y) {
    return field.re[y][x] * field.re[y][x] + field.im[y][x] * field.im[y][x];
  }

  /** About how many samples share one speckle: at least 1. */
  static double area(ComplexGrid field) {
    int across = 1;
    while (across < field.width() / 4 && roughness(field, across, 0) < INDEPENDENT) {
      across *= 2;
    }
    int down = 1;
    while (down < field.height() / 4 && roughness(field, 0, down) < INDEPENDENT) {
      down *= 2;
    }
    return Math.max(1, across * (double) down / 2);
  }
}
