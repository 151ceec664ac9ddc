package org.dhmbir;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import org.dhmbir.Observer.Seen;
import org.dhmbir.Observer.Setup;
import org.dhmbir.Settings.Method;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;
import org.dhmbir.estimate.mbir.PhaseSolver;
import org.dhmbir.estimate.mbir.PhaseTracker;
import org.dhmbir.estimate.paper.PaperEm;
import org.dhmbir.estimate.sharpening.Sharpening;
import org.jspecify.annotations.Nullable;

/** From the frames of one input to results: observe, find the phase, then report and despeckle. */
final class Pipeline {
  /** The progress bar's marks at the end of observing and of the search for the phase. */
  private static final double OBSERVED = 0.05;

  private static final double SOLVED = 0.8;

  /** Apertures whose areas differ by less than this share are two estimates of one. */
  private static final double SAME_AREA = 0.05;

  private final Settings settings;
  private final Observer observer;
  private final boolean tracking;
  private @Nullable Track track;
  private boolean locked;

  /** A stream's set-up, and the tracker that has been fed under it. */
  private record Track(Setup setup, PhaseTracker tracker) {}

  private Pipeline(Settings settings, boolean tracking) {
    this.settings = settings;
    this.tracking = tracking;
    observer = new Observer(settings);
  }

  /** Solves each call afresh; calls share only the window on a camera's spectrum. */
  static Pipeline separate(Settings settings) {
    return new Pipeline(settings, false);
  }

  /** Starts each call from the one before. */
  static Pipeline tracking(Settings settings) {
    if (settings.method() != Method.MBIR) {
      throw new InputException(
          "frames is stream, which method %s cannot follow; use method mbir, or frames independent"
              .formatted(OptionText.word(settings.method())));
    }
    return new Pipeline(settings, true);
  }

  /** Whether calls no longer affect each other, and so may run side by side. */
  boolean isParallel() {
    return !tracking && observer.isSettled();
  }

  /** The pixels in each frame so far. */
  long inputPixels() {
    return observer.inputPixels();
  }

  /** A result with nothing left to compute. */
  Reconstruction reconstruct(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> looks, Job job) {
    Solution solution = solve(new Looks(looks), job.part(0, SOLVED));
    solution.finish(job.part(SOLVED, 1, "Removing speckle"));
    job.part(0, 1, "Done").checkpoint(1);
    return new Reconstruction(solution);
  }

  /** A result whose report and reflectance wait until they are asked for. */
  Reconstruction findPhase(RandomAccessibleInterval<? extends ComplexType<?>> frame, Job job) {
    return new Reconstruction(solve(new Looks(List.of(frame)), job));
  }

  private Solution solve(Looks looks, Job job) {
    Job observing = job.part(0, OBSERVED, "Reading the pupil");
    Job solving = job.part(OBSERVED, 1, "Finding the phase");
    if (tracking) {
      return follow(looks, observing, solving);
    }
    Observation data = observer.observe(looks, null, observing).observation();
    Problem problem = data.problem();
    return switch (settings.method()) {
      case MBIR ->
          new Solution(
              settings, data, PhaseSolver.solve(problem, settings.effort(), solving), null);
      case SHARPENING ->
          new Solution(
              settings, data, Sharpening.solve(problem, settings.sharpening(), solving), null);
      case PAPER -> {
        PaperEm.Result result = PaperEm.solve(problem, settings.paper(), solving);
        yield new Solution(settings, data, result.estimate(), result.reflectance());
      }
    };
  }

  /**
   * A stream may start with the shutter closed. Until a frame has come into focus, each is searched
   * for its own set-up, and the tracker starts again if that is clearly another.
   */
  private Solution follow(Looks looks, Job observing, Job solving) {
    Track current = track;
    Seen seen =
        observer.observe(looks, locked && current != null ? current.setup : null, observing);
    if (current == null || differ(seen.setup(), current.setup)) {
      current = new Track(seen.setup(), new PhaseTracker(settings.effort()));
      track = current;
    } else if (!locked) {
      seen = observer.observe(looks, current.setup, observing.part(1, 1));
    }
    PhaseEstimate estimate = current.tracker.next(seen.observation().problem(), solving);
    Solution solution = new Solution(settings, seen.observation(), estimate, null);
    locked = locked || solution.report().focused();
    return solution;
  }

  private static boolean differ(Setup fresh, Setup kept) {
    double areas = (double) fresh.aperture().area() / (double) kept.aperture().area();
    return Math.abs(areas - 1) > SAME_AREA
        || fresh.centred() != kept.centred()
        || (kept.curvature().isFlat() && !fresh.curvature().isFlat());
  }
}
