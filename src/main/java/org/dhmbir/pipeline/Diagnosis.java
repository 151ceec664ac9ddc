package org.dhmbir.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.diagnose.Calibration;
import org.dhmbir.diagnose.Findings;
import org.dhmbir.diagnose.FocusCheck;
import org.dhmbir.diagnose.Geometry;
import org.dhmbir.diagnose.Interpretation;
import org.dhmbir.diagnose.NoiseFloor;
import org.dhmbir.diagnose.PathSection;
import org.dhmbir.diagnose.Section;
import org.dhmbir.diagnose.Verdict;
import org.dhmbir.diagnose.Warnings;
import org.dhmbir.diagnose.Wavefront;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Focus;
import org.dhmbir.optics.Instrument;
import org.dhmbir.optics.ObjectKind;
import org.dhmbir.optics.Screens;
import org.dhmbir.optics.Turbulence;
import org.dhmbir.prepare.Observation;
import org.dhmbir.quality.PhaseScore;

/**
 * What the focused image says about the data and the solve.
 *
 * @param findings in the caller's units
 * @param verdict on the solve, as if one screen were the whole error
 * @param problem the observation's, with its noise as well as it can be known, and with the screens
 *     of a path undone
 * @param phase what is left to take off that problem's fields
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
record Diagnosis(Findings findings, Verdict verdict, Problem problem, float[][] phase) {
  /** The least Strehl ratio in focus; for a path, its mean over the view. */
  private static final double LEAST_STREHL = 0.3;

  /** A given noise variance may exceed the data's power by this factor, through chance. */
  private static final double MOST_NOISE = 1.05;

  static Diagnosis of(
      Plan plan, Estimators estimators, Observation data, PhaseEstimate estimate, Job job) {
    Workers workers = job.workers();
    Screens screens = estimate.screens();
    Problem given = data.problem();
    float[][] flat = new float[given.height()][given.width()];
    float[][] phase = screens.isAtPupil() ? estimate.phase() : flat;
    Problem problem =
        screens.isAtPupil()
            ? given
            : given.withLooks(
                given.looks().stream().map(look -> screens.undo(look, workers)).toList());
    float[][] intensity = new Focus(phase, workers).intensity(problem.looks());
    Verdict verdict =
        new Verdict(
            FocusCheck.of(given, estimate.phase(), intensity, workers),
            estimators.search(),
            estimate.posterior());
    Findings.Outcome fitted = outcome(data, estimate, verdict);
    Findings.Outcome outcome =
        fitted.focused() && verdict.search() == Verdict.Search.NONE
            ? atMost(fitted, strehlBySearch(given, estimate.phase(), job.part(0, 0)))
            : fitted;
    Problem settled =
        NoiseFloor.settled(
            problem, data.pupil().noiseSource(), outcome.focused() ? phase : flat, workers);
    Interpretation reading =
        new Interpretation(
            data.sampling().domain(), ObjectKind.ROUGH, estimators.correction(estimate));
    List<String> warnings = new ArrayList<>(data.source().warnings());
    if (data.source().misfit().isEmpty()) {
      PathSection.warning(screens)
          .or(() -> outcome.focused() ? Optional.empty() : Optional.of(verdict.failure()))
          .ifPresent(warnings::add);
    }
    double noise = settled.noiseVariance().orElseThrow();
    warnings.addAll(data.pupil().warnings());
    warnings.addAll(NoiseFloor.warnings(settled, data.pupil().noiseSource()));
    if (plan.get(Setting.NOISE).isPresent() && noise > MOST_NOISE) {
      warnings.add(Warnings.NOISE_TOO_HIGH);
    }
    if (plan.get(Setting.BACKGROUND).isPresent()) {
      warnings.add(Warnings.UNUSED_BACKGROUND);
    }
    return new Diagnosis(
        findings(plan, reading, data, screens, noise, outcome, warnings), verdict, settled, phase);
  }

  /** Where the error varies across the view, the verdict is for the whole view. */
  private static Findings.Outcome outcome(
      Observation data, PhaseEstimate estimate, Verdict verdict) {
    Optional<Turbulence> path = estimate.screens().turbulence();
    double strehl = path.map(Turbulence::expectedStrehl).orElseGet(verdict::expectedStrehl);
    double score = path.isEmpty() ? verdict.score() : score(strehl);
    boolean fits = data.source().misfit().isEmpty() && verdict.check().hasStructure();
    return new Findings.Outcome(
        estimate.costs().size(),
        estimate.stopReason(),
        fits ? score : -Math.abs(score),
        fits ? strehl : 0,
        fits && score > 0);
  }

  /**
   * The Strehl ratio of a phase that no search made, against what one finds. The image alone cannot
   * tell a soft scene from a blurred one.
   */
  private static double strehlBySearch(Problem problem, float[][] phase, Job job) {
    float[][] found = Estimators.crossCheck().estimate(problem, job).phase();
    problem.aperture().voidOutside(found);
    return PhaseScore.of(phase, found, job).strehl();
  }

  private static Findings.Outcome atMost(Findings.Outcome outcome, double strehl) {
    double score = Math.min(outcome.score(), score(strehl));
    return new Findings.Outcome(
        outcome.iterations(),
        outcome.stopReason(),
        score,
        Math.min(outcome.expectedStrehl(), strehl),
        score > 0);
  }

  private static double score(double strehl) {
    return logit(strehl) - logit(LEAST_STREHL);
  }

  private static double logit(double share) {
    return Math.log((share + 1e-3) / (1 - share + 1e-3));
  }

  private static Findings findings(
      Plan plan,
      Interpretation reading,
      Observation data,
      Screens screens,
      double noise,
      Findings.Outcome outcome,
      List<String> warnings) {
    Problem problem = data.problem();
    Aperture aperture = problem.aperture();
    Instrument optics = plan.instrument();
    Wavefront wavefront =
        new Wavefront(data.sampling(), aperture, data.curvature(), screens.pupilPhase());
    Calibration calibration =
        Calibration.of(
            optics,
            data.sampling(),
            outcome.focused() ? wavefront.defocus() : OptionalDouble.empty());
    warnings.addAll(Warnings.aboutOptics(optics, calibration));
    Findings.Aberration aberration = wavefront.aberration();
    List<Section> sections = new ArrayList<>(data.source().sections());
    PathSection.of(
            screens,
            calibration,
            calibration.distanceMm().isPresent() ? calibration.distanceMm() : optics.distanceMm())
        .ifPresent(sections::add);
    return new Findings(
        reading,
        new Geometry(
            problem.width(),
            problem.height(),
            problem.looks().size(),
            data.source().sideband(),
            aperture.bounds(),
            aperture.fill(),
            calibration),
        new Findings.Noise(
            plan.get(Setting.NOISE).orElse(noise * data.amplitude() * data.amplitude()),
            Math.max(0, 1 / noise - 1) * aperture.fill(),
            data.pupil().noiseSource()),
        new Findings.Aberration(
            screens.turbulence().map(Turbulence::dOverR0).orElse(aberration.dOverR0()),
            aberration.rms(),
            aberration.zernike()),
        outcome,
        sections,
        warnings,
        List.of());
  }
}
