package org.dhmbir.prepare;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dhmbir.control.Job;
import org.dhmbir.diagnose.Section;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Sampling;
import org.dhmbir.optics.Sideband;
import org.dhmbir.prepare.pupil.SpectrumNoise;

/**
 * Looks in the plane in which they were recorded, whether they came as fields or as camera frames.
 * A source gives them as pupil fields; {@link #in} gives the other reading at no cost.
 *
 * @param readings makes the complex fields for either domain
 * @param unit the caller's units in one unit of those fields
 * @param sampling their domain, size and pitch
 * @param sideband the window, for camera frames
 * @param background the one look of the hologram without the specimen, cut in the same way and in
 *     units of its own
 * @param misfit why no reading of these data can be in focus; it is also the first warning
 * @param sections what the report says of how the fields were cut
 * @param warnings what is doubtful about the data
 */
public record Recording(
    Function<Domain, Fields> readings,
    double unit,
    Sampling sampling,
    Optional<Sideband> sideband,
    Optional<Fields> background,
    Optional<String> misfit,
    List<Section> sections,
    List<String> warnings) {
  /** Makes the complex fields, as they are read in this recording's domain. */
  public Fields fields() {
    return readings.apply(sampling.domain());
  }

  /** The same data, read as lying in a given plane. */
  public Recording in(Domain domain) {
    return with(
        new Sampling(
            domain,
            sampling.inputWidth(),
            sampling.inputHeight(),
            sampling.width(),
            sampling.height()),
        warnings);
  }

  /** The background as a recording of its own, in units of its own. */
  public Optional<Recording> ofBackground() {
    return background.map(
        fields ->
            new Recording(
                domain -> fields,
                unit,
                sampling,
                sideband,
                Optional.empty(),
                misfit,
                sections,
                warnings));
  }

  /** The same with one more warning, unless it has that already. */
  public Recording warning(String warning) {
    return with(sampling, Stream.concat(warnings.stream(), Stream.of(warning)).distinct().toList());
  }

  /** The same data with another account of them. */
  Recording reported(Optional<String> cause, List<Section> parts, List<String> doubts) {
    return new Recording(readings, unit, sampling, sideband, background, cause, parts, doubts);
  }

  private Recording with(Sampling read, List<String> doubts) {
    return new Recording(readings, unit, read, sideband, background, misfit, sections, doubts);
  }

  /** Makes new fields at each call, which the caller may change. */
  @FunctionalInterface
  public interface Fields {
    /** Every look times exp(−j · curvature), with NaN where there are no data. */
    List<ComplexGrid> without(Quadratic curvature, Job job);

    /** The noise of those fields, as the first camera frame's spectrum shows it. */
    default Optional<SpectrumNoise> noise(Quadratic curvature, Job job) {
      return Optional.empty();
    }
  }
}
