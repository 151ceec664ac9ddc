package org.dhmbir.estimate.path;

import java.util.List;

/**
 * The cost's curvature among the screens' modes of one frequency f, taken to be independent of all
 * others:
 *
 * <pre>H(l, m) = F(f) · √(ρl ρm) · exp(−2π² (tl − tm)² (σ f)²) + δ(l, m) / Pl(f)</pre>
 *
 * <p>Two screens look alike unless the scene, of deviation σ, shifts them against each other by a
 * good part of a wave; ρ is the density of beams on a screen, and P its prior. The inverse of H is
 * both the preconditioner of a descent and the error that is left after it.
 */
final class Posterior {
  /** Below about one cycle in this many diameters, a mode is a tilt that only moves the image. */
  private static final double TILT = 1.5;

  private final View view;
  private final Sensitivity sensitivity;
  private final int count;
  private final double[] ranges;
  private final double[] strengths;
  private final double[] densities;
  private final double[][] factor;
  private final double[][] root;
  private final double[] gains;
  private double spectrum;
  private double information;
  private double blur;
  private double averaged;
  private static final double STRAIN = 20;

  Posterior(View view, List<Layer> layers, Sensitivity sensitivity) {
    this.view = view;
    this.sensitivity = sensitivity;
    count = layers.size();
    ranges = layers.stream().mapToDouble(Layer::range).toArray();
    strengths = layers.stream().mapToDouble(Layer::strength).toArray();
    densities =
        layers.stream()
            .mapToDouble(layer -> view.x().overlap(layer.range()) * view.y().overlap(layer.range()))
            .toArray();
    factor = new double[count][count];
    root = new double[count][count];
    gains = new double[count];
  }

  /** Turns to a frequency in cycles per sample, which is not zero. */
  void select(double x, double y) {
    double f = view.frequency(x, y);
    spectrum = Math.pow(f, -11.0 / 3);
    double cycles = f * view.diameter();
    information = sensitivity.at(x, y) * aberration(cycles);
    double shiftX = view.x().deviation() * x;
    double shiftY = view.y().deviation() * view.y().range(y);
    blur = 2 * Math.PI * Math.PI * (shiftX * shiftX + shiftY * shiftY);
    // The stiffness of the throughput; the mean of a wave over a disc falls as cycles^(−3/2).
    averaged = 1 / (1 + 12 * cycles * cycles * cycles);
    double stiffness = 2 * SpeckleCost.STIFFNESS * averaged;
    for (int l = 0; l < count; l++) {
      gains[l] = 2 * Math.min(0.7, Math.PI * Math.abs(ranges[l]) * f * f);
      for (int m = 0; m <= l; m++) {
        double sum =
            (information + stiffness * gains[l] * gains[m])
                * Math.sqrt(densities[l] * densities[m])
                * likeness(ranges[l], ranges[m]);
        sum += l == m ? precision(l) : 0;
        for (int k = 0; k < m; k++) {
          sum -= factor[l][k] * factor[m][k];
        }
        factor[l][m] = l == m ? Math.sqrt(sum) : sum / factor[m][m];
      }
    }
    invert();
  }

  /** The share of a wave, of so many cycles across the pupil, that is more than piston and tilt. */
  static double aberration(double cycles) {
    double squared = TILT * TILT * cycles * cycles;
    return squared / (1 + squared);
  }

  /** With H = L Lᵀ, the root is L⁻ᵀ. */
  private void invert() {
    for (int m = 0; m < count; m++) {
      for (int l = m; l >= 0; l--) {
        double sum = l == m ? 1 : 0;
        for (int k = l + 1; k <= m; k++) {
          sum -= factor[k][l] * root[k][m];
        }
        root[l][m] = sum / factor[l][l];
      }
    }
  }

  /** The correlation over the scene of this frequency at two ranges. */
  double likeness(double range, double other) {
    return range == other ? 1 : Math.exp(-blur * (range - other) * (range - other));
  }

  /** An entry of the upper triangular T for which T Tᵀ = H⁻¹. */
  double root(int l, int m) {
    return root[l][m];
  }

  /** An entry of H⁻¹. */
  double covariance(int l, int m) {
    double sum = 0;
    for (int k = Math.max(l, m); k < count; k++) {
      sum += root[l][k] * root[m][k];
    }
    return sum;
  }

  /** f^(−11/3). */
  double spectrum() {
    return spectrum;
  }

  /** P of a screen. */
  double variance(int l) {
    return strengths[l] * spectrum;
  }

  /** The prior's precision. */
  double precision(int l) {
    return 1 / variance(l) + 2 * STRAIN * averaged * gains[l] * gains[l] * densities[l];
  }

  /** ρ of a screen. */
  double density(int l) {
    return densities[l];
  }

  /** The information on a screen's range in a mode of unit size, were the others held fixed. */
  double rangeInformation(int l) {
    return 2 * blur * information * densities[l];
  }
}
