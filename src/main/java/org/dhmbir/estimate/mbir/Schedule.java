package org.dhmbir.estimate.mbir;

/**
 * The stages of a search: windows that shrink geometrically.
 *
 * @param stages the number of windows
 * @param widest the first window's standard deviation, as a share of the image's side
 * @param narrowest the last window's standard deviation, in samples
 * @param iterations the most iterations in a stage
 * @param tolerance the gain in nats at which a stage ends
 */
record Schedule(int stages, double widest, double narrowest, int iterations, double tolerance) {
  /** The window's standard deviation along a side of that many samples. */
  double window(int stage, int side) {
    double first = Math.max(narrowest, widest * side);
    return first * Math.pow(narrowest / first, stage / (stages - 1.0));
  }
}
