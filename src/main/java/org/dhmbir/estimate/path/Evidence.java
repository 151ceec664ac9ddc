package org.dhmbir.estimate.path;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves each screen's strength towards the greatest evidence (MacKay, Neural Computation 4, 415,
 * 1992). A mode that the data fix to the degree γ = 1 − H⁻¹ / P is expected to hold z² = γP, on the
 * part of the screen that the beams cover. Modes count by γ, as H is only approximate.
 */
final class Evidence {
  /** Modes with fewer cycles across the pupil hold the lens's aberrations, or only tilt. */
  private static final double FEWEST_CYCLES = 1;

  /** The last strength counts as this many modes. */
  private static final double INERTIA = 3;

  private static final double REALISED = 1;

  private Evidence() {}

  /** The same screens with their new strengths. */
  static List<Layer> learn(View view, List<Layer> layers, Sensitivity sensitivity) {
    Posterior posterior = new Posterior(view, layers, sensitivity);
    int modesX = layers.get(0).modes().length;
    int modesY = layers.get(0).modes()[0].length;
    double[] held = new double[layers.size()];
    double[] fixed = new double[layers.size()];
    double pupilShare = view.area() / view.x().period() / view.y().period();
    for (int i = 1; i <= modesX / 2; i++) {
      for (int j = 1; j <= modesY / 2; j++) {
        double x = view.x().frequency(i, modesX);
        double y = view.y().frequency(j, modesY);
        if (view.frequency(x, y) * view.diameter() < FEWEST_CYCLES) {
          continue;
        }
        posterior.select(x, y);
        int mirrors = (x == 0 ? 1 : 2) * (y == 0 ? 1 : 2);
        for (int l = 0; l < held.length; l++) {
          double degree = 1 - posterior.covariance(l, l) / posterior.variance(l);
          double covered = Math.min(1, pupilShare / posterior.density(l));
          held[l] += degree * layers.get(l).power(i, j) / posterior.spectrum();
          fixed[l] += degree * degree * mirrors * covered * REALISED;
        }
      }
    }
    return IntStream.range(0, held.length)
        .mapToObj(
            l -> {
              Layer layer = layers.get(l);
              return layer.withStrength(
                  (held[l] + INERTIA * layer.strength()) / (fixed[l] + INERTIA));
            })
        .toList();
  }
}
