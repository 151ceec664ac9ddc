package org.dhmbir.pipeline;

import java.util.Optional;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.PhaseEstimator;
import org.dhmbir.prepare.Observation;
import org.dhmbir.prepare.Observer;
import org.dhmbir.prepare.PupilMapping;
import org.dhmbir.prepare.Recording;
import org.jspecify.annotations.Nullable;

/** Solves the recordings of a rough object, each afresh or as a stream. */
final class SpeckleSolver implements Solver {
  /** The progress bar's mark at the end of observing. */
  private static final double OBSERVED = 0.05;

  /** Apertures whose areas differ by less than this share are two estimates of one. */
  private static final double SAME_AREA = 0.05;

  private final Plan plan;
  private final Estimators estimators;
  private final Observer observer;
  private @Nullable Track track;
  private boolean locked;

  /** A stream's set-up, and the tracker that has been fed under it. */
  private record Track(Observer.Setup setup, PhaseEstimator tracker) {}

  SpeckleSolver(Plan plan, Estimators estimators, Optional<PupilMapping> mapping) {
    this.plan = plan;
    this.estimators = estimators;
    observer = new Observer(plan.pupil(), plan.instrument(), estimators.focusing(), mapping);
  }

  @Override
  public boolean isParallel() {
    return plan.get(Setting.FRAMES) != Setting.FrameMode.STREAM;
  }

  @Override
  public Solution solve(Recording recording, Job job) {
    Job observing = job.part(0, OBSERVED, "Reading the pupil");
    Job solving = job.part(OBSERVED, 1, "Finding the phase");
    if (!isParallel()) {
      return follow(recording, observing, solving);
    }
    Observation data = observer.observe(recording, observing);
    return solution(data, estimators.phase(data, /* tracking= */ false), solving);
  }

  private Solution solution(Observation data, PhaseEstimator estimator, Job job) {
    return new SpeckleSolution(plan, estimators, data, estimator.estimate(data.problem(), job));
  }

  /**
   * A stream may start with the shutter closed. Until a frame has come into focus, each is searched
   * for its own set-up, and the tracker starts again if that is clearly another.
   */
  private Solution follow(Recording recording, Job observing, Job solving) {
    Track current = track;
    Observation data =
        locked && current != null
            ? observer.observe(recording, current.setup, observing)
            : observer.observe(recording, observing);
    if (current == null || differ(data.setup(), current.setup)) {
      current = new Track(data.setup(), estimators.phase(data, /* tracking= */ true));
      track = current;
    } else if (!locked) {
      data = observer.observe(recording, current.setup, observing.part(1, 1));
    }
    Solution solution = solution(data, current.tracker, solving);
    locked = locked || solution.findings().outcome().focused();
    return solution;
  }

  private static boolean differ(Observer.Setup fresh, Observer.Setup kept) {
    double areas =
        (double) fresh.pupil().aperture().area() / (double) kept.pupil().aperture().area();
    return Math.abs(areas - 1) > SAME_AREA
        || (kept.curvature().isFlat() && !fresh.curvature().isFlat());
  }
}
