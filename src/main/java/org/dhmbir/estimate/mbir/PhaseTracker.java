package org.dhmbir.estimate.mbir;

import org.dhmbir.control.Job;
import org.dhmbir.estimate.Equalised;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Follows a changing phase error. Each frame starts from the last phase and descends a few steps
 * against the image that the recent frames gave, under a prior that remembers their phase. A frame
 * that does not fit that image, after a scene cut or a lost lock, is solved afresh.
 */
public final class PhaseTracker {
  /** Frames between updates of the Fisher information, which cost two iterations. */
  private static final int REFRESH = 16;

  /** The mean of several frames needs only this share of the window that a single one does. */
  private static final double BLUR = 0.85;

  /** The wind, in samples a frame, is scaled until the phase moves as much as the prior expects. */
  private static final double FIRST_WIND = 2;

  private static final double LEAST_WIND = 0.05;
  private static final double MOST_WIND = 20;

  private final PhaseSolver solver;
  private double wind;
  private @Nullable Lock lock;

  /** A phase that is being followed, and the image that holds it. */
  private record Lock(Search search, History history) {}

  /** Tracks with an effort from 1 to 3, and the patch prior alone. */
  public PhaseTracker(int effort) {
    this(new PhaseSolver(effort));
  }

  /** Tracks with a solver's effort, and leaves the fresh starts to it. */
  public PhaseTracker(PhaseSolver solver) {
    this.solver = solver;
  }

  /** The phase error of the next frame. All frames have one aperture, and all jobs one workers. */
  public PhaseEstimate next(Problem given, Job job) {
    Problem frame = Equalised.of(given, job.workers()).problem();
    Lock held = lock;
    // A frame that is cancelled halfway leaves nothing to follow.
    lock = null;
    if (held == null || !follows(held, frame, job.part(0, 0.1))) {
      Search search = solver.search(frame, job.part(0.1, 1));
      double noise = frame.noiseVariance().orElse(0);
      held =
          new Lock(
              search, new History(search.grid(), BLUR * Schedule.detail(noise, 1), job.workers()));
      wind = FIRST_WIND;
      held.history.add(search.image(job), noise);
    }
    lock = held;
    return held.search.estimate();
  }

  private boolean follows(Lock held, Problem frame, Job job) {
    Search search = held.search;
    search.observe(frame);
    long age = held.history.age();
    if (age % REFRESH == 0 || Long.bitCount(age) == 1) {
      search.inform(held.history.information());
    }
    double surprise = search.follow(held.history.cost(), wind, solver.effort(), job);
    wind = Math.max(LEAST_WIND, Math.min(MOST_WIND, wind * surprise));
    float[][] image = held.history.latest();
    job.preview(() -> search.grid().centred(image));
    return held.history.add(image, frame.noiseVariance().orElse(0));
  }
}
