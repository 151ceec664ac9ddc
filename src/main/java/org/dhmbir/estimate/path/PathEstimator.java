package org.dhmbir.estimate.path;

import java.util.List;
import java.util.Optional;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.PhaseEstimator;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Focus;
import org.dhmbir.optics.Screens;
import org.jspecify.annotations.Nullable;

/**
 * Finds one screen, tests whether the error varies across the view, and if so finds the screens
 * along the path.
 */
public final class PathEstimator implements PhaseEstimator {
  /** When to correct the path. */
  public enum Use {
    /** If the error clearly varies across the view. */
    IF_NEEDED,
    /** Never; but an error that varies is still measured, for the report. */
    NEVER,
    /** Whatever the test says. */
    ALWAYS
  }

  /**
   * What to do.
   *
   * @param shears the screens' known places along x, or none to find them
   * @param aspect a pupil sample's width over its height
   * @param effort from 1 to 3
   */
  public record Options(Use use, List<Double> shears, double aspect, int effort) {}

  /** The progress bar's marks after one screen and after the test. */
  private static final double ONE_SCREEN = 0.4;

  private static final double TESTED = 0.45;

  /** The share of a search that is enough to measure a path. */
  private static final double SURVEY = 0.6;

  /** A stream under one screen is tested again after this many frames. */
  private static final int RETEST = 16;

  private final PhaseEstimator pupil;
  private final Options options;
  private final boolean tracking;
  private @Nullable PathSearch held;
  private double significance;
  private long frames;

  private PathEstimator(PhaseEstimator pupil, Options options, boolean tracking) {
    this.pupil = pupil;
    this.options = options;
    this.tracking = tracking;
  }

  /** Solves each problem afresh, after an estimator of one screen. Calls may run side by side. */
  public static PhaseEstimator after(PhaseEstimator pupil, Options options) {
    return (problem, job) -> new PathEstimator(pupil, options, false).estimate(problem, job);
  }

  /** Follows a stream, with a tracker of one screen for as long as one is enough. */
  public static PhaseEstimator following(PhaseEstimator tracker, Options options) {
    return new PathEstimator(tracker, options, true);
  }

  @Override
  public PhaseEstimate estimate(Problem problem, Job job) {
    PathSearch search = held;
    if (search != null) {
      search.observe(problem);
      search.run(0.7, 1, options.effort, job);
      return result(search, job.workers());
    }
    PhaseEstimate one = pupil.estimate(problem, job.part(0, ONE_SCREEN));
    if (frames++ % RETEST != 0) {
      return one;
    }
    Workers workers = job.workers();
    float[][] intensity = new Focus(one.phase(), workers).intensity(problem.looks());
    View view = View.of(problem, intensity, 1 / options.aspect, workers);
    List<ComplexGrid> corrected =
        view.crop(problem.looks().stream().map(y -> one.screens().undo(y, workers)).toList());
    RangeScan scan = new RangeScan(view, corrected, problem.noiseVariance().orElse(0), workers);
    Variation variation = Variation.of(view, one.screens(), scan, job.part(ONE_SCREEN, TESTED));
    if (options.use != Use.ALWAYS && !variation.isClear()) {
      return one;
    }
    significance = variation.significance();
    boolean placed = !options.shears.isEmpty();
    List<Layer> start =
        placed
            ? Profile.at(view, options.shears.stream().map(s -> s * problem.width()).toList())
            : Profile.around(view, variation.range());
    search = new PathSearch(view, start, placed, scan.sensitivity());
    search.observe(problem);
    Job rest = job.part(TESTED, 1, "Finding the screens along the path");
    if (options.use == Use.NEVER) {
      search.run(0, SURVEY, 1, rest);
      Screens path = Export.screens(view, search.layers(), workers);
      double strehl = search.expectedStrehl() * OneScreen.strehl(view, path, one.phase(), workers);
      return new PhaseEstimate(
          one.screens().with(Figures.of(view, search.layers(), strehl, significance)),
          one.costs(),
          one.stopReason(),
          one.reflectance());
    }
    search.run(0, 1, options.effort, rest);
    held = tracking ? search : null;
    return result(search, workers);
  }

  private PhaseEstimate result(PathSearch search, Workers workers) {
    View view = search.view();
    Screens screens =
        Export.screens(view, search.layers(), workers)
            .with(Figures.of(view, search.layers(), search.expectedStrehl(), significance));
    return new PhaseEstimate(screens, search.costs(), "converged", Optional.empty());
  }
}
