package org.dhmbir.prepare.hologram;

/** The weighted mean of frequencies, which wrap at one cycle per pixel. */
final class CircularMean {
  private double cos;
  private double sin;

  void add(double cycles, double weight) {
    cos += weight * Math.cos(2 * Math.PI * cycles);
    sin += weight * Math.sin(2 * Math.PI * cycles);
  }

  /** The mean, between −1/2 and 1/2. */
  double cycles() {
    return Math.atan2(sin, cos) / (2 * Math.PI);
  }
}
