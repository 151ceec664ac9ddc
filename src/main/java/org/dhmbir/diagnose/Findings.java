package org.dhmbir.diagnose;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one result, or all results of an input, showed. Figures are in the caller's units.
 *
 * @param interpretation what the data were taken for
 * @param geometry shapes and sizes
 * @param noise its level and source
 * @param aberration the phase error in numbers
 * @param outcome how the search ended, and the verdict
 * @param sections what only some results have
 * @param warnings what is doubtful, a sentence each
 * @param frames the findings that these sum up; empty for one result
 */
public record Findings(
    Interpretation interpretation,
    Geometry geometry,
    Noise noise,
    Aberration aberration,
    Outcome outcome,
    List<Section> sections,
    List<String> warnings,
    List<Findings> frames) {
  /** The variance of w in the field's units squared, the SNR, and where the variance came from. */
  public record Noise(double variance, double snr, NoiseSource source) {}

  /** The phase error in numbers; coefficients are radians RMS from Noll's mode 1 on. */
  public record Aberration(double dOverR0, double rms, List<Double> zernike) {}

  /** How the search for the phase ended; the score is the log odds that it succeeded. */
  public record Outcome(
      int iterations, String stopReason, double score, double expectedStrehl, boolean focused) {}

  /** Copies the lists. */
  public Findings {
    sections = List.copyOf(sections);
    warnings = List.copyOf(warnings);
    frames = List.copyOf(frames);
  }

  /** The same with other warnings in front of its own. */
  public Findings after(List<String> first) {
    List<String> all = Stream.concat(first.stream(), warnings.stream()).toList();
    return new Findings(
        interpretation, geometry, noise, aberration, outcome, sections, all, frames);
  }

  /** The section of that type, if this result has one. */
  public <T extends Section> Optional<T> section(Class<T> type) {
    return sections.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /** One for several frames: medians, the last geometry, and the worst verdict. */
  public static Findings summarise(List<Findings> frames) {
    Findings last = frames.get(frames.size() - 1);
    if (frames.size() == 1) {
      return last;
    }
    int modes = frames.stream().mapToInt(f -> f.aberration.zernike.size()).min().orElseThrow();
    return new Findings(
        last.interpretation,
        last.geometry,
        new Noise(
            median(frames, f -> f.noise.variance),
            median(frames, f -> f.noise.snr),
            last.noise.source),
        new Aberration(
            median(frames, f -> f.aberration.dOverR0),
            median(frames, f -> f.aberration.rms),
            IntStream.range(0, modes)
                .mapToObj(j -> median(frames, f -> f.aberration.zernike.get(j)))
                .toList()),
        new Outcome(
            frames.stream().mapToInt(f -> f.outcome.iterations).sum(),
            last.outcome.stopReason,
            frames.stream().mapToDouble(f -> f.outcome.score).min().orElseThrow(),
            median(frames, f -> f.outcome.expectedStrehl),
            frames.stream().allMatch(f -> f.outcome.focused)),
        last.sections,
        Warnings.summarise(frames.stream().map(Findings::warnings).toList()),
        frames);
  }

  private static double median(List<Findings> frames, ToDoubleFunction<Findings> figure) {
    double[] sorted = frames.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
