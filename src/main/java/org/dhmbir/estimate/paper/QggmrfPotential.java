package org.dhmbir.estimate.paper;

/**
 * The potential of Eq. (14), ρ(t) = (tᵖ / p) · u / (1 + u) with u = (t / T)^(q − p), for t = |Δ| /
 * σ. It is convex for 1 ≤ p ≤ q ≤ 2.
 *
 * <p>Its slope is read from a table indexed by the leading bits of the float t, which spaces the
 * entries evenly within each octave and avoids two powers for every neighbour.
 */
final class QggmrfPotential {
  /** Leaves 64 entries an octave, between which the slope is linear to 1 part in 10⁵. */
  private static final int SHIFT = 17;

  private static final int ENTRIES = (Float.floatToRawIntBits(Float.MAX_VALUE) >> SHIFT) + 1;

  private final double p;
  private final double q;
  private final double threshold;

  /** For each interval of t: the slope's line at t = 0, then its gradient. */
  private final float[] lines = new float[2 * ENTRIES];

  QggmrfPotential(double p, double q, double threshold) {
    this.p = p;
    this.q = q;
    this.threshold = threshold;
    double from = 0;
    double slope = 0;
    for (int i = 0; i < ENTRIES - 1; i++) {
      double to = Float.intBitsToFloat((i + 1) << SHIFT);
      double u = Math.pow(to / threshold, q - p);
      double next = Math.pow(to, p - 1) * u * (q / p + u) / ((1 + u) * (1 + u));
      double gradient = Math.min((next - slope) / (to - from), Float.MAX_VALUE);
      lines[2 * i] = (float) (slope - gradient * from);
      lines[2 * i + 1] = (float) gradient;
      from = to;
      slope = next;
    }
  }

  /** ρ(t) for t ≥ 0. */
  double value(double t) {
    double u = Math.pow(t / threshold, q - p);
    return Math.pow(t, p) / p * u / (1 + u);
  }

  /** The range of t over which ρ is a parabola: T if q is 2, and otherwise none. */
  float roundness() {
    return q == 2 ? (float) threshold : 0;
  }

  /** ρ′(t) for t ≥ 0. */
  float slope(float t) {
    int index = index(t);
    return lines[index] + lines[index + 1] * t;
  }

  /** ρ″(t) for t ≥ 0. */
  float curvature(float t) {
    return lines[index(t) + 1];
  }

  private static int index(float t) {
    return 2 * (Float.floatToRawIntBits(t) >> SHIFT);
  }
}
