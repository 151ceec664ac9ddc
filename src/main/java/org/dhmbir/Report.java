package org.dhmbir;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dhmbir.control.Internal;
import org.dhmbir.estimate.pupil.FocusCheck;

/** What a reconstruction found, and how far to trust it. Immutable. */
public final class Report {
  /** The variance of w in the field's units squared, the SNR, and where the variance came from. */
  record Noise(double variance, double snr, String source) {}

  /** The phase error in numbers; coefficients are radians RMS from Noll's mode 1 on. */
  record Aberration(double dOverR0, double rms, List<Double> zernike) {}

  /** How the search for the phase ended. */
  record Outcome(int iterations, String stopReason, FocusCheck check, boolean focused) {}

  private final Settings settings;
  private final Geometry geometry;
  private final Noise noise;
  private final Aberration aberration;
  private final Outcome outcome;
  private final List<String> warnings;
  private final List<Report> frames;

  Report(
      Settings settings,
      Geometry geometry,
      Noise noise,
      Aberration aberration,
      Outcome outcome,
      List<String> warnings,
      List<Report> frames) {
    this.settings = settings;
    this.geometry = geometry;
    this.noise = noise;
    this.aberration = aberration;
    this.outcome = outcome;
    this.warnings = List.copyOf(warnings);
    this.frames = List.copyOf(frames);
  }

  /** One report for several frames: medians, the last geometry, and the worst verdict. */
  static Report summarise(List<Report> frames) {
    Report last = frames.get(frames.size() - 1);
    if (frames.size() == 1) {
      return last;
    }
    int modes = frames.stream().mapToInt(r -> r.zernike().size()).min().orElseThrow();
    long focused = frames.stream().filter(Report::focused).count();
    return new Report(
        last.settings,
        last.geometry,
        new Noise(
            median(frames, Report::noiseVariance),
            median(frames, Report::snr),
            last.noise.source()),
        new Aberration(
            median(frames, Report::dOverR0),
            median(frames, Report::rmsPhase),
            IntStream.range(0, modes)
                .mapToObj(j -> median(frames, r -> r.zernike().get(j)))
                .toList()),
        new Outcome(
            frames.stream().mapToInt(Report::iterations).sum(),
            last.stopReason(),
            frames.stream()
                .map(r -> r.outcome.check())
                .min(Comparator.comparingDouble(FocusCheck::score))
                .orElseThrow(),
            focused == frames.size()),
        Warnings.summarise(frames.stream().map(Report::warnings).toList()),
        frames);
  }

  private static double median(List<Report> frames, ToDoubleFunction<Report> figure) {
    double[] sorted = frames.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** {@return the settings that were used} */
  public Settings settings() {
    return settings;
  }

  /** {@return false if the solve found no structure or very likely failed} */
  public boolean focused() {
    return outcome.focused();
  }

  /** {@return what is doubtful about the data or the result, a sentence each} */
  public List<String> warnings() {
    return warnings;
  }

  /** {@return the mean of |w|² per sample, in the field's units squared} */
  public double noiseVariance() {
    return noise.variance();
  }

  /** {@return the signal's mean power over the whole array, divided by the noise variance} */
  public double snr() {
    return noise.snr();
  }

  /**
   * The strength of the Kolmogorov turbulence that is as rough as the phase found. Defocus and
   * astigmatism do not count towards it.
   *
   * @return the aperture's shorter width over the Fried parameter
   */
  public double dOverR0() {
    return aberration.dOverR0();
  }

  /** {@return the RMS of the whole phase error over the aperture, in radians} */
  public double rmsPhase() {
    return aberration.rms();
  }

  /**
   * The phase error in Zernike modes, on the circle around the aperture.
   *
   * @return coefficients in radians RMS; Noll's mode j is at index j − 1
   */
  public List<Double> zernike() {
    return aberration.zernike();
  }

  /** {@return the number of iterations spent on the phase} */
  public int iterations() {
    return outcome.iterations();
  }

  /** {@return why iteration ended, in a few words} */
  public String stopReason() {
    return outcome.stopReason();
  }

  /** {@return the window that was cut out of a camera frame; empty for a field} */
  public Optional<Window> sideband() {
    return geometry.sideband();
  }

  /**
   * The distance that the defocus stands for, if the reference wave is plane.
   *
   * @return millimetres; empty without wavelength and pitch, or without a clear defocus
   */
  public OptionalDouble distanceMm() {
    return geometry.calibration().distanceMm();
  }

  /** {@return the size of a reflectance pixel on the object; empty if the optics are not known} */
  public Optional<PixelSize> reflectancePixel() {
    return geometry.calibration().reflectancePixel();
  }

  /** {@return the size of a phase pixel in the pupil; empty if the optics are not known} */
  public Optional<PixelSize> phasePixel() {
    return geometry.calibration().phasePixel();
  }

  /** {@return a reflectance pixel's width over its height, which is known without any optics} */
  public double pixelAspect() {
    return geometry.calibration().pixelAspect();
  }

  /** {@return the report as JSON, which the command line takes back as settings} */
  public String toJson() {
    return toJson(Map.of());
  }

  /**
   * Adds what only a front end knows.
   *
   * @param source such as the file's name and how it was read
   * @return the report as JSON, with these entries under "source"
   */
  @Internal
  public String toJson(Map<String, String> source) {
    return ReportJson.write(this, source);
  }

  /** {@return the reports that this one sums up; empty if it is about one result} */
  @Internal
  public List<Report> frames() {
    return frames;
  }

  Geometry geometry() {
    return geometry;
  }

  Noise noise() {
    return noise;
  }

  Outcome outcome() {
    return outcome;
  }
}
