package org.dhmbir.pipeline;

import java.util.List;
import java.util.Locale;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.PhaseEstimator;
import org.dhmbir.optics.Domain;
import org.dhmbir.prepare.AnySource;
import org.dhmbir.prepare.FrameSet;
import org.dhmbir.prepare.Observation;
import org.dhmbir.prepare.Observer;
import org.dhmbir.prepare.Observer.Seen;
import org.dhmbir.prepare.Observer.Setup;
import org.dhmbir.prepare.Recording;
import org.jspecify.annotations.Nullable;

/** From the frames of one input to results: observe, find the phase, then report and despeckle. */
public final class Pipeline {
  /** The progress bar's marks at the end of observing and of the search for the phase. */
  private static final double OBSERVED = 0.05;

  private static final double SOLVED = 0.8;

  /** Apertures whose areas differ by less than this share are two estimates of one. */
  private static final double SAME_AREA = 0.05;

  private final Plan plan;
  private final Estimators estimators;
  private final AnySource source;
  private final Observer observer;
  private final boolean tracking;
  private @Nullable Track track;
  private boolean locked;

  /** A stream's set-up, and the tracker that has been fed under it. */
  private record Track(Setup setup, PhaseEstimator tracker) {}

  private Pipeline(Plan plan, boolean tracking) {
    this.plan = plan;
    this.tracking = tracking;
    estimators = Estimators.of(plan);
    source = new AnySource(plan.camera());
    observer = new Observer(plan.pupil(), plan.instrument(), estimators.focusesFields());
  }

  /** Solves each call afresh; calls share only the window on a camera's spectrum. */
  public static Pipeline separate(Plan plan) {
    return new Pipeline(plan, false);
  }

  /** Starts each call from the one before. */
  public static Pipeline tracking(Plan plan) {
    if (Estimators.of(plan).trackers().isEmpty()) {
      throw new InputException(
          "frames is stream, which method %s cannot follow; use method mbir, or frames independent"
              .formatted(plan.get(Setting.METHOD).name().toLowerCase(Locale.ROOT)));
    }
    return new Pipeline(plan, true);
  }

  /** Whether calls no longer affect each other, and so may run side by side. */
  boolean isParallel() {
    return !tracking && source.isSettled();
  }

  /** The pixels in each frame so far. */
  long inputPixels() {
    return source.inputPixels();
  }

  /** A result with nothing left to compute. */
  public Solution reconstruct(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> looks, Job job) {
    Solution solution = solve(new FrameSet(looks), job.part(0, SOLVED));
    solution.finish(job.part(SOLVED, 1, "Removing speckle"));
    job.part(0, 1, "Done").checkpoint(1);
    return solution;
  }

  /** A result whose report and reflectance wait until they are asked for. */
  public Solution findPhase(RandomAccessibleInterval<? extends ComplexType<?>> frame, Job job) {
    return solve(new FrameSet(List.of(frame)), job);
  }

  private Solution solve(FrameSet looks, Job job) {
    Job observing = job.part(0, OBSERVED, "Reading the pupil");
    Job solving = job.part(OBSERVED, 1, "Finding the phase");
    Recording recording =
        source.record(looks, observing).in(plan.get(Setting.DOMAIN).orElse(Domain.PUPIL));
    if (tracking) {
      return follow(recording, observing, solving);
    }
    return solution(
        observer.observe(recording, observing).observation(), estimators.phase(), solving);
  }

  private Solution solution(Observation data, PhaseEstimator estimator, Job job) {
    return new SpeckleSolution(
        plan, data, estimator.estimate(data.problem(), job), estimators.reflectance());
  }

  /**
   * A stream may start with the shutter closed. Until a frame has come into focus, each is searched
   * for its own set-up, and the tracker starts again if that is clearly another.
   */
  private Solution follow(Recording recording, Job observing, Job solving) {
    Track current = track;
    Seen seen =
        locked && current != null
            ? Observer.observe(recording, current.setup, observing)
            : observer.observe(recording, observing);
    if (current == null || differ(seen.setup(), current.setup)) {
      current = new Track(seen.setup(), estimators.trackers().orElseThrow().get());
      track = current;
    } else if (!locked) {
      seen = Observer.observe(recording, current.setup, observing.part(1, 1));
    }
    Solution solution = solution(seen.observation(), current.tracker, solving);
    locked = locked || solution.findings().outcome().focused();
    return solution;
  }

  private static boolean differ(Setup fresh, Setup kept) {
    double areas =
        (double) fresh.pupil().aperture().area() / (double) kept.pupil().aperture().area();
    return Math.abs(areas - 1) > SAME_AREA
        || fresh.centred() != kept.centred()
        || (kept.curvature().isFlat() && !fresh.curvature().isFlat());
  }
}
