package org.dhmbir.estimate.mbir;

import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;

/**
 * The stages of a search: windows that shrink geometrically.
 *
 * @param stages the number of windows
 * @param widest the first window's standard deviation, as a share of the image's side
 * @param narrowest the last window's standard deviation, in samples
 */
record Schedule(int stages, double widest, double narrowest) {
  /** More stages, or a wider start, gained nothing on simulated data; four lost on soft scenes. */
  private static final int STAGES = 5;

  private static final double WIDEST = 0.08;

  /** A narrower last window fits the speckle of a soft scene. */
  private static final double NARROWEST = 1.4;

  /** The finest detail in bright data, as a window's standard deviation. */
  private static final double FINEST = 1.1;

  /**
   * The least noise that a search assumes, as a share of the power. The pupil's edges and the phase
   * not yet found scatter light into the dark of bright data; clearing that first leads to false
   * minima.
   */
  private static final double LEAST_NOISE = 0.2;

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
        stages - 1 + (index + 1) % 3, widest * Math.pow(4, first), narrowest * Math.pow(2, last));
  }

  /** The cost of a stage, for data with this share of noise in their power. */
  LocalVariance cost(int stage, WorkingGrid grid, double noise, int looks, Workers workers) {
    LocalVariance cost =
        new LocalVariance(grid, window(stage, grid.width()), window(stage, grid.height()), workers);
    cost.setNoise(Math.max(noise, LEAST_NOISE), looks);
    return cost;
  }

  /** A stage's share of a job. */
  Job part(int stage, Job job) {
    return job.part((double) stage / stages, (stage + 1.0) / stages);
  }

  /** The window's standard deviation along a side of that many samples. */
  private double window(int stage, int side) {
    double first = Math.max(narrowest, widest * side);
    return first * Math.pow(narrowest / first, stage / (stages - 1.0));
  }
}
