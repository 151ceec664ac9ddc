package org.dhmbir;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.dhmbir.Observation.NoiseSource;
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
  static Diagnosis of(
      Settings settings, Observation data, PhaseEstimate estimate, Workers workers) {
    Problem problem = data.problem();
    Aperture aperture = problem.aperture();
    Focus focus = new Focus(estimate.phase(), workers);
    ComplexGrid image = focus.field(problem.looks().get(0));
    float[][] intensity =
        problem.looks().size() == 1 ? image.power() : focus.intensity(problem.looks());

    Wavefront wavefront = new Wavefront(data, estimate.phase());
    Report.Aberration aberration = wavefront.aberration();
    FocusCheck check = FocusCheck.of(problem, estimate.phase(), intensity, workers);
    double noise =
        noise(
            data,
            check.focused() ? estimate.phase() : new float[problem.height()][problem.width()],
            workers);
    boolean focused = check.focused() && !data.warnings().contains(Warnings.NO_FRINGES);
    Calibration calibration =
        Calibration.of(
            settings, data.sampling(), focused ? wavefront.defocus() : OptionalDouble.empty());

    List<String> warnings = new ArrayList<>(data.warnings());
    if (!warnings.contains(Warnings.SMOOTH) && isSmooth(image, aperture)) {
      warnings.add(Warnings.SMOOTH);
    }
    if (!check.focused()) {
      warnings.add(check.hasStructure() ? Warnings.NOT_FOCUSED : Warnings.NO_STRUCTURE);
    }
    if (settings.noiseVariance().isPresent() && noise > 1.05) {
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
                settings.noiseVariance().orElse(noise * data.amplitude() * data.amplitude()),
                Math.max(0, 1 / noise - 1) * aperture.fill(),
                OptionText.word(data.noiseSource())),
            aberration,
            new Report.Outcome(estimate.costs().size(), estimate.stopReason(), check, focused),
            warnings,
            List.of());
    return new Diagnosis(report, noise);
  }

  /** The estimator's noise variance, or one from the image under a phase that can be trusted. */
  private static double noise(Observation data, float[][] phase, Workers workers) {
    Problem problem = data.problem();
    if (data.noiseSource() != NoiseSource.DARK) {
      return problem.noiseVariance().orElseThrow();
    }
    Aperture aperture = problem.aperture();
    float[][] image =
        new Focus(NoiseFloor.withoutOverfit(phase, aperture), workers).intensity(problem.looks());
    double variance = NoiseFloor.variance(image, aperture.fill(), problem.looks().size());
    return Math.max(Observer.LEAST_NOISE, Math.min(1, variance));
  }

  /** Whether speckle is missing from the image, at steps wider than a speckle. */
  private static boolean isSmooth(ComplexGrid image, Aperture aperture) {
    Aperture.Bounds bounds = aperture.bounds();
    return Speckle.isSmooth(
        image, 2 * image.width() / bounds.width(), 2 * image.height() / bounds.height());
  }
}
