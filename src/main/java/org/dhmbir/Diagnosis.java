package org.dhmbir;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.dhmbir.control.Workers;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;
import org.dhmbir.estimate.pupil.FocusCheck;
import org.dhmbir.estimate.pupil.NoiseFloor;
import org.dhmbir.estimate.pupil.Speckle;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Focus;

/**
 * What the focused image says about the data and the solve.
 *
 * @param report the findings in the caller's units
 * @param noise the noise variance on the problem's scale
 */
record Diagnosis(Report report, double noise) {
  /**
   * The dark parts of an image can only overstate the noise. Where they give less than this share
   * of what lies outside the aperture, there is light out there.
   */
  private static final double LIT_OUTSIDE = 0.75;

  /** Fully developed speckle has a roughness of 1; the recorded microscope holograms, under 0.2. */
  private static final double SMOOTH = 0.4;

  /** The noise variance on the problem's scale, and its source as the report names it. */
  private record Level(double variance, String source) {}

  static Diagnosis of(
      Settings settings, Observation data, PhaseEstimate estimate, Workers workers) {
    Problem problem = data.problem();
    Aperture aperture = problem.aperture();
    Focus focus = new Focus(estimate.phase(), workers);
    ComplexGrid image = focus.field(problem.looks().get(0));
    float[][] intensity =
        problem.looks().size() == 1 ? image.power() : focus.intensity(problem.looks());
    Level noise = noise(settings, data, intensity);
    Wavefront wavefront = new Wavefront(data, estimate.phase());
    Report.Aberration aberration = wavefront.aberration();
    FocusCheck check = FocusCheck.of(intensity, problem, aberration.dOverR0());
    boolean focused = check.focused() && !data.warnings().contains(Warnings.NO_FRINGES);
    Calibration calibration =
        Calibration.of(
            settings, data.sampling(), focused ? wavefront.defocus() : OptionalDouble.empty());

    List<String> warnings = new ArrayList<>(data.warnings());
    if (!warnings.contains(Warnings.SMOOTH) && isSmooth(problem, image)) {
      warnings.add(Warnings.SMOOTH);
    }
    if (!check.focused()) {
      warnings.add(check.hasStructure() ? Warnings.NOT_FOCUSED : Warnings.NO_STRUCTURE);
    }
    if (settings.noiseVariance().isPresent() && noise.variance > 1.05) {
      warnings.add(Warnings.NOISE_TOO_HIGH);
    }
    warnings.addAll(Warnings.aboutOptics(settings, calibration));

    Report report =
        new Report(
            settings,
            new Geometry(
                problem.width(),
                problem.height(),
                problem.looks().size(),
                data.sideband(),
                aperture.bounds(),
                aperture.fill(),
                calibration),
            new Report.Noise(
                settings
                    .noiseVariance()
                    .orElse(noise.variance * data.amplitude() * data.amplitude()),
                Math.max(0, 1 / noise.variance - 1) * aperture.fill(),
                noise.source),
            aberration,
            new Report.Outcome(
                estimate.costs().size(), estimate.stopReason(), check.score(), focused),
            warnings,
            List.of());
    return new Diagnosis(report, noise.variance);
  }

  /** The noise variance for an estimator that needs it from the start. */
  static double noiseBeforeFocus(Problem problem, Workers workers) {
    return problem
        .noiseVariance()
        .orElseGet(
            () -> {
              Focus none = new Focus(new float[problem.height()][problem.width()], workers);
              return darkParts(none.intensity(problem.looks()), problem);
            });
  }

  private static Level noise(Settings settings, Observation data, float[][] intensity) {
    OptionalDouble known = data.problem().noiseVariance();
    if (settings.noiseVariance().isPresent()) {
      return new Level(known.orElseThrow(), "given");
    }
    double dark = darkParts(intensity, data.problem());
    return known.isPresent() && dark > LIT_OUTSIDE * known.getAsDouble()
        ? new Level(known.getAsDouble(), "outside the aperture")
        : new Level(dark, "dark parts of the image");
  }

  private static double darkParts(float[][] intensity, Problem problem) {
    double variance =
        NoiseFloor.variance(intensity, problem.aperture().fill(), problem.looks().size());
    return Math.max(Observer.LEAST_NOISE, Math.min(1, variance));
  }

  /** Whether speckle is missing from the pupil or from the image, at steps wider than a speckle. */
  private static boolean isSmooth(Problem problem, ComplexGrid image) {
    Aperture.Bounds bounds = problem.aperture().bounds();
    ComplexGrid pupil = problem.looks().get(0);
    double inPupil =
        Speckle.roughness(pupil, bounds.width() / 8 + 1, 0)
            + Speckle.roughness(pupil, 0, bounds.height() / 8 + 1);
    double inImage =
        Speckle.roughness(image, 2 * problem.width() / bounds.width(), 0)
            + Speckle.roughness(image, 0, 2 * problem.height() / bounds.height());
    return Math.min(inPupil, inImage) / 2 < SMOOTH;
  }
}
