package org.dhmbir;

import java.util.List;
import java.util.Optional;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Quadratic;

/**
 * Looks in the plane in which they were recorded, whether they came as fields or as camera frames.
 *
 * @param fields makes the complex fields
 * @param unit the caller's units in one unit of those fields
 * @param sampling their size and pitch
 * @param sideband the window, for camera frames
 * @param warnings what is doubtful about camera frames
 */
record Recording(
    Fields fields,
    double unit,
    Sampling sampling,
    Optional<Window> sideband,
    List<String> warnings) {
  /** Makes new fields at each call. */
  @FunctionalInterface
  interface Fields {
    /** Every look times exp(−j · curvature), with NaN where there are no data. */
    List<ComplexGrid> without(Quadratic curvature, Job job);
  }
}
