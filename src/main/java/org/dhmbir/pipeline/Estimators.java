package org.dhmbir.pipeline;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.dhmbir.control.InputException;
import org.dhmbir.diagnose.Verdict;
import org.dhmbir.estimate.Equalised;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.PhaseEstimator;
import org.dhmbir.estimate.ReflectanceEstimator;
import org.dhmbir.estimate.learned.LearnedDespeckler;
import org.dhmbir.estimate.mbir.PhaseSolver;
import org.dhmbir.estimate.mbir.PhaseTracker;
import org.dhmbir.estimate.mbir.QuadraticSolver;
import org.dhmbir.estimate.paper.PaperEm;
import org.dhmbir.estimate.paper.QggmrfStage;
import org.dhmbir.estimate.path.PathEstimator;
import org.dhmbir.estimate.reflectance.Despeckler;
import org.dhmbir.estimate.sharpening.Sharpening;
import org.dhmbir.optics.Correction;
import org.dhmbir.prepare.Observation;
import org.dhmbir.prepare.Observer;

/** The estimators that a plan asks for. This is the only place that chooses among them. */
final class Estimators {
  /**
   * What differs between the methods.
   *
   * @param trackers makes estimators that follow a stream
   * @param isPublished whether it stays as in the paper: one screen, and a field as it was given
   */
  private record Method(
      PhaseEstimator oneScreen,
      Optional<Supplier<PhaseEstimator>> trackers,
      ReflectanceEstimator reflectance,
      Verdict.Search search,
      boolean isPublished) {}

  private final Plan plan;
  private final Method method;
  private final Optional<Correction> correction;

  /** Refuses settings that contradict each other. */
  Estimators(Plan plan) {
    this.plan = plan;
    method = method(plan);
    boolean placed = plan.get(Setting.SHEARS).isPresent();
    correction =
        plan.get(Setting.CORRECT)
            .or(() -> placed ? Optional.of(Correction.PATH) : Optional.empty())
            .or(
                () ->
                    plan.get(Setting.KEEP_DISTANCE)
                        ? Optional.of(Correction.FOCUS)
                        : Optional.empty());
    if (placed && !corrects(Correction.PATH)) {
      throw new InputException(
          "shears places the screens of a path; give correct path with it, or leave it out");
    }
    if (method.isPublished && corrects(Correction.PATH)) {
      throw new InputException(
          "correct is path, but method %s has one screen only; use method mbir, or correct pupil"
              .formatted(methodName()));
    }
    if (plan.get(Setting.FRAMES) == Setting.FrameMode.STREAM && method.trackers.isEmpty()) {
      throw new InputException(
          "frames is stream, which method %s cannot follow; use method mbir, or frames independent"
              .formatted(methodName()));
    }
  }

  private static Method method(Plan plan) {
    int effort = plan.get(Setting.EFFORT);
    PhaseSolver solver = new PhaseSolver(effort, LearnedDespeckler::variance);
    return switch (plan.get(Setting.METHOD)) {
      case MBIR ->
          new Method(
              solver,
              Optional.of(() -> new PhaseTracker(solver)::next),
              despeckler(plan),
              Verdict.Search.LIKELIHOOD,
              /* isPublished= */ false);
      case PAPER ->
          new Method(
              (problem, job) -> {
                PaperEm.Result result = PaperEm.solve(problem, plan.get(Setting.PAPER), job);
                return result.estimate().with(result.reflectance());
              },
              Optional.empty(),
              markovField(plan),
              Verdict.Search.EM,
              /* isPublished= */ true);
      case SHARPENING ->
          new Method(
              (problem, job) -> Sharpening.solve(problem, plan.get(Setting.SHARPENING), job),
              Optional.empty(),
              Sharpening::reflectance,
              Verdict.Search.SHARPENING,
              /* isPublished= */ true);
    };
  }

  private static ReflectanceEstimator despeckler(Plan plan) {
    double smoothness = plan.get(Setting.SMOOTHNESS);
    return switch (plan.get(Setting.PRIOR)) {
      case LEARNED -> Equalised.around(new LearnedDespeckler(smoothness, plan.get(Setting.EFFORT)));
      case PATCH ->
          Equalised.around(
              (problem, phase, job) -> Despeckler.reflectance(problem, phase, smoothness, job));
      case QGGMRF -> markovField(plan);
    };
  }

  private static ReflectanceEstimator markovField(Plan plan) {
    return (problem, phase, job) ->
        QggmrfStage.reflectance(problem, phase, plan.get(Setting.PAPER), job);
  }

  private String methodName() {
    return plan.get(Setting.METHOD).name().toLowerCase(Locale.ROOT);
  }

  private boolean corrects(Correction kind) {
    return correction.equals(Optional.of(kind));
  }

  private boolean findsScreens() {
    return !corrects(Correction.NONE) && !corrects(Correction.FOCUS);
  }

  /** The quickest search for one screen, which checks a verdict that rests on no search. */
  static PhaseEstimator crossCheck() {
    return new PhaseSolver(1);
  }

  /** What is done about the focus before an estimator starts. */
  Observer.Focusing focusing() {
    if (corrects(Correction.NONE)) {
      return Observer.Focusing.NONE;
    }
    return method.isPublished && findsScreens()
        ? Observer.Focusing.FRAMES
        : Observer.Focusing.LARGE;
  }

  /** An estimator for an observation, or a new one for the stream that starts with it. */
  PhaseEstimator phase(Observation data, boolean tracking) {
    if (corrects(Correction.NONE)
        || (corrects(Correction.FOCUS) && plan.get(Setting.KEEP_DISTANCE))) {
      return (problem, job) ->
          PhaseEstimate.atPupil(
              new float[problem.height()][problem.width()], List.of(), "nothing to find");
    }
    if (corrects(Correction.FOCUS)) {
      return QuadraticSolver::solve;
    }
    PhaseEstimator oneScreen = tracking ? method.trackers.orElseThrow().get() : method.oneScreen;
    if (method.isPublished
        || (data.source().misfit().isPresent() && correction.isEmpty() && !tracking)) {
      return oneScreen;
    }
    PathEstimator.Use use =
        correction
            .map(
                given ->
                    given == Correction.PATH ? PathEstimator.Use.ALWAYS : PathEstimator.Use.NEVER)
            .orElse(PathEstimator.Use.IF_NEEDED);
    PathEstimator.Options options = pathOptions(plan, use, data.sampling().aspect());
    return tracking
        ? PathEstimator.following(oneScreen, options)
        : PathEstimator.after(oneScreen, options);
  }

  static PathEstimator.Options pathOptions(Plan plan, PathEstimator.Use use, double aspect) {
    return new PathEstimator.Options(
        use, plan.get(Setting.SHEARS).orElse(List.of()), aspect, plan.get(Setting.EFFORT));
  }

  /** What serves unless the phase estimator gave a reflectance too. */
  ReflectanceEstimator reflectance() {
    return method.reflectance;
  }

  /** The kind of search, for the verdict. */
  Verdict.Search search() {
    return findsScreens() ? method.search : Verdict.Search.NONE;
  }

  /** What an estimate corrects. */
  Correction correction(PhaseEstimate estimate) {
    return correction.orElse(estimate.screens().isAtPupil() ? Correction.PUPIL : Correction.PATH);
  }
}
