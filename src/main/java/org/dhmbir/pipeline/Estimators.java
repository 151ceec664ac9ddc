package org.dhmbir.pipeline;

import java.util.Optional;
import java.util.function.Supplier;
import org.dhmbir.estimate.PhaseEstimator;
import org.dhmbir.estimate.ReflectanceEstimator;
import org.dhmbir.estimate.mbir.PhaseSolver;
import org.dhmbir.estimate.mbir.PhaseTracker;
import org.dhmbir.estimate.paper.PaperEm;
import org.dhmbir.estimate.paper.QggmrfStage;
import org.dhmbir.estimate.reflectance.Despeckler;
import org.dhmbir.estimate.sharpening.Sharpening;

/**
 * The estimators that a plan asks for. This is the only place that chooses among them.
 *
 * @param phase solves each problem afresh
 * @param trackers makes estimators that follow a stream
 * @param reflectance serves unless the phase estimator gave one too
 * @param focusesFields whether a large curvature is taken out of a complex input beforehand; the
 *     published methods get a field as it was given
 */
record Estimators(
    PhaseEstimator phase,
    Optional<Supplier<PhaseEstimator>> trackers,
    ReflectanceEstimator reflectance,
    boolean focusesFields) {
  static Estimators of(Plan plan) {
    int effort = plan.get(Setting.EFFORT);
    return switch (plan.get(Setting.METHOD)) {
      case MBIR ->
          new Estimators(
              (problem, job) -> PhaseSolver.solve(problem, effort, job),
              Optional.of(() -> new PhaseTracker(effort)::next),
              despeckler(plan),
              /* focusesFields= */ true);
      case PAPER ->
          published(
              (problem, job) -> {
                PaperEm.Result result = PaperEm.solve(problem, plan.get(Setting.PAPER), job);
                return result.estimate().with(result.reflectance());
              },
              markovField(plan));
      case SHARPENING ->
          published(
              (problem, job) -> Sharpening.solve(problem, plan.get(Setting.SHARPENING), job),
              Sharpening::reflectance);
    };
  }

  private static Estimators published(PhaseEstimator phase, ReflectanceEstimator reflectance) {
    return new Estimators(phase, Optional.empty(), reflectance, /* focusesFields= */ false);
  }

  private static ReflectanceEstimator despeckler(Plan plan) {
    double smoothness = plan.get(Setting.SMOOTHNESS);
    return switch (plan.get(Setting.PRIOR)) {
      case LEARNED, PATCH ->
          (problem, phase, job) -> Despeckler.reflectance(problem, phase, smoothness, job);
      case QGGMRF -> markovField(plan);
    };
  }

  private static ReflectanceEstimator markovField(Plan plan) {
    return (problem, phase, job) ->
        QggmrfStage.reflectance(problem, phase, plan.get(Setting.PAPER), job);
  }
}
