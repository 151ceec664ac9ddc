package org.dhmbir.estimate.mbir;

/**
 * The stages of a search: windows that shrink geometrically.
 *
 * @param stages the number of windows
 * @param widest the first window's standard deviation, as a share of the image's side
 * @param narrowest the last window's standard deviation, in samples
 */
record Schedule(int stages, double widest, double narrowest) {
  /** More stages, or a wider start, gained nothing on simulated data. */
  private static final int STAGES = 7;

  private static final double WIDEST = 0.08;

  /** A narrower last window fits the speckle of a soft scene. */
  private static final double NARROWEST = 1.4;

  /** The finest detail in bright data, as a window's standard deviation. */
  private static final double FINEST = 1.1;

  /** For data with this share of noise in its power. */
  static Schedule of(double noise, int looks) {
    return new Schedule(STAGES, WIDEST, Math.max(NARROWEST, detail(noise, looks)));
  }

  /** The narrowest window whose mean such data can tell from noise. */
  static double detail(double noise, int looks) {
    double dimness = 0.6 * noise / (1.001 - Math.min(1, noise)) / Math.sqrt(looks);
    return FINEST * Math.cbrt(Math.max(1, Math.min(8, dimness)));
  }

  /** One of many schedules like this one, spread evenly by the golden ratio; the first is this. */
  Schedule variant(int index) {
    double first = (0.7 + index * 0.618) % 1 - 0.7;
    double last = (0.5 + index * 0.382) % 1 - 0.5;
    return new Schedule(
        stages - 2 + (index + 2) % 4, widest * Math.pow(4, first), narrowest * Math.pow(2, last));
  }

  /** The window's standard deviation along a side of that many samples. */
  double window(int stage, int side) {
    double first = Math.max(narrowest, widest * side);
    return first * Math.pow(narrowest / first, stage / (stages - 1.0));
  }
}
