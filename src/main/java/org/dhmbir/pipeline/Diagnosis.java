package org.dhmbir.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.dhmbir.control.Workers;
import org.dhmbir.diagnose.Calibration;
import org.dhmbir.diagnose.Findings;
import org.dhmbir.diagnose.FocusCheck;
import org.dhmbir.diagnose.Geometry;
import org.dhmbir.diagnose.Interpretation;
import org.dhmbir.diagnose.NoiseFloor;
import org.dhmbir.diagnose.Warnings;
import org.dhmbir.diagnose.Wavefront;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Correction;
import org.dhmbir.optics.Focus;
import org.dhmbir.optics.ObjectKind;
import org.dhmbir.prepare.Observation;
import org.dhmbir.prepare.pupil.Speckle;

/**
 * What the focused image says about the data and the solve.
 *
 * @param findings in the caller's units
 * @param problem the observation's, with its noise as well as it can be known
 */
record Diagnosis(Findings findings, Problem problem) {
  static Diagnosis of(Plan plan, Observation data, PhaseEstimate estimate, Workers workers) {
    Problem problem = data.problem();
    Aperture aperture = problem.aperture();
    Focus focus = new Focus(estimate.phase(), workers);
    ComplexGrid image = focus.field(problem.looks().get(0));
    float[][] intensity =
        problem.looks().size() == 1 ? image.power() : focus.intensity(problem.looks());

    Wavefront wavefront =
        new Wavefront(data.sampling(), aperture, data.curvature(), estimate.phase());
    Findings.Aberration aberration = wavefront.aberration();
    FocusCheck check = FocusCheck.of(problem, estimate.phase(), intensity, workers);
    Problem settled =
        NoiseFloor.settled(
            problem,
            data.noiseSource(),
            check.focused() ? estimate.phase() : new float[problem.height()][problem.width()],
            workers);
    double noise = settled.noiseVariance().orElseThrow();
    boolean focused = check.focused() && data.misfit().isEmpty();
    Calibration calibration =
        Calibration.of(
            plan.instrument(),
            data.sampling(),
            focused ? wavefront.defocus() : OptionalDouble.empty());

    List<String> warnings = new ArrayList<>(data.warnings());
    if (!warnings.contains(Warnings.SMOOTH) && isSmooth(image, aperture)) {
      warnings.add(Warnings.SMOOTH);
    }
    if (!check.focused() && data.misfit().isEmpty()) {
      warnings.add(check.hasStructure() ? Warnings.NOT_FOCUSED : Warnings.NO_STRUCTURE);
    }
    if (plan.get(Setting.NOISE).isPresent() && noise > 1.05) {
      warnings.add(Warnings.NOISE_TOO_HIGH);
    }
    warnings.addAll(Warnings.aboutOptics(plan.instrument(), calibration));

    Findings findings =
        new Findings(
            new Interpretation(data.sampling().domain(), ObjectKind.ROUGH, Correction.PUPIL),
            new Geometry(
                problem.width(),
                problem.height(),
                problem.looks().size(),
                data.sideband(),
                aperture.bounds(),
                aperture.fill(),
                calibration),
            new Findings.Noise(
                plan.get(Setting.NOISE).orElse(noise * data.amplitude() * data.amplitude()),
                Math.max(0, 1 / noise - 1) * aperture.fill(),
                data.noiseSource()),
            aberration,
            new Findings.Outcome(
                estimate.costs().size(),
                estimate.stopReason(),
                check.score(),
                1 / (1 + Math.exp(-check.score())),
                focused),
            data.sections(),
            warnings,
            List.of());
    return new Diagnosis(findings, settled);
  }

  /** Whether speckle is missing from the image, at steps wider than a speckle. */
  private static boolean isSmooth(ComplexGrid image, Aperture aperture) {
    Aperture.Bounds bounds = aperture.bounds();
    return Speckle.isSmooth(
        image, 2 * image.width() / bounds.width(), 2 * image.height() / bounds.height());
  }
}
