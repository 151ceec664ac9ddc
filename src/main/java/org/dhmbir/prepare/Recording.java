package org.dhmbir.prepare;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Sampling;
import org.dhmbir.optics.Sideband;

/**
 * Looks in the plane in which they were recorded, whether they came as fields or as camera frames.
 *
 * @param fields makes the complex fields
 * @param unit the caller's units in one unit of those fields
 * @param sampling their size and pitch
 * @param sideband the window, for camera frames
 * @param warnings what is doubtful about the data
 */
public record Recording(
    Fields fields,
    double unit,
    Sampling sampling,
    Optional<Sideband> sideband,
    List<String> warnings) {
  /** The same with one more warning, unless it has that already. */
  Recording warning(String warning) {
    return new Recording(
        fields,
        unit,
        sampling,
        sideband,
        Stream.concat(warnings.stream(), Stream.of(warning)).distinct().toList());
  }

  /** Makes new fields at each call. */
  @FunctionalInterface
  public interface Fields {
    /** Every look times exp(−j · curvature), with NaN where there are no data. */
    List<ComplexGrid> without(Quadratic curvature, Job job);
  }
}
