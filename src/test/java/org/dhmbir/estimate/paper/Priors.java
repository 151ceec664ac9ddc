package org.dhmbir.estimate.paper;

import java.util.function.DoubleUnaryOperator;

/** The paper's priors, written plainly from its equations. */
final class Priors {
  private Priors() {}

  /** Eq. (14). */
  static DoubleUnaryOperator qggmrf(double p, double q, double threshold, double sigma) {
    return delta -> {
      double u = Math.pow(Math.abs(delta / (threshold * sigma)), q - p);
      return Math.pow(Math.abs(delta), p) / (p * Math.pow(sigma, p)) * u / (1 + u);
    };
  }

  /** Eq. (16). */
  static DoubleUnaryOperator gaussian(double sigma) {
    return delta -> delta * delta / (2 * sigma * sigma);
  }

  /** Σ b ρ(value − neighbour) for one pixel, with b = G(kernel). */
  static double around(
      float[][] plane, int x, int y, double value, double kernel, DoubleUnaryOperator rho) {
    double sum = 0;
    double total = 0;
    for (int dy = -1; dy <= 1; dy++) {
      for (int dx = -1; dx <= 1; dx++) {
        double weight =
            dx == 0 && dy == 0 ? 0 : Math.exp(-(dx * dx + dy * dy) / (2 * kernel * kernel));
        total += weight;
        if (x + dx >= 0 && y + dy >= 0 && x + dx < plane[0].length && y + dy < plane.length) {
          sum += weight * rho.applyAsDouble(value - plane[y + dy][x + dx]);
        }
      }
    }
    return sum / total;
  }

  /** The exponent of Eq. (13): each pair counts once. */
  static double whole(float[][] plane, double kernel, DoubleUnaryOperator rho) {
    double sum = 0;
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; x < plane[y].length; x++) {
        sum += around(plane, x, y, plane[y][x], kernel, rho) / 2;
      }
    }
    return sum;
  }
}
