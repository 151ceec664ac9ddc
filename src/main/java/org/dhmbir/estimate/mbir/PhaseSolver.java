package org.dhmbir.estimate.mbir;

import org.dhmbir.control.Job;
import org.dhmbir.estimate.Equalised;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.PhaseEstimator;
import org.dhmbir.estimate.Problem;
import org.dhmbir.estimate.VarianceEstimator;
import org.dhmbir.estimate.reflectance.PatchEstimator;

/**
 * Finds the most probable phase error of one or more looks, with nothing to tune.
 *
 * @param effort from 1 to 3; its square is the number of searches
 * @param despeckler supplies R to the refinement of dim data; in bright data none has been seen to
 *     beat a draft by the patch prior
 */
public record PhaseSolver(int effort, VarianceEstimator despeckler) implements PhaseEstimator {
  /** Data are dim from this share of noise in their power up. */
  private static final double DIM = 0.4;

  /** From this posterior variance up, in rad², the despeckler lifts a dim phase above the draft. */
  private static final double UNCERTAIN = 0.16;

  /** Rounds with the despeckler; more fit the speckle unless the phase is still poor. */
  private static final int ROUNDS = 3;

  /** From this variance up, single searches of dim simulated data end in false minima. */
  private static final double POOR = 0.35;

  private static final int POOR_ROUNDS = 12;

  /** A poor phase in dim data is the mean of at least so many searches, whatever the effort. */
  private static final int POOR_SEARCHES = 4;

  /** The progress bar's mark at the end of the searches. */
  private static final double SEARCHED = 0.7;

  /** A solver that refines with the patch prior alone. */
  public PhaseSolver(int effort) {
    this(effort, PhaseSolver::draft);
  }

  /** Solves with the patch prior alone. */
  public static PhaseEstimate solve(Problem problem, int effort, Job job) {
    return new PhaseSolver(effort).estimate(problem, job);
  }

  @Override
  public PhaseEstimate estimate(Problem problem, Job job) {
    return search(Equalised.of(problem, job.workers()).problem(), job).estimate();
  }

  /** A finished search of equalised data, from which a stream may go on. */
  Search search(Problem problem, Job job) {
    Search search = new Search(problem, job.workers());
    double noise = problem.noiseVariance().orElse(0);
    Schedule schedule = Schedule.of(noise, problem.looks().size());
    boolean dim = noise > DIM;
    double first = SEARCHED / (dim ? Math.max(2, effort * effort) : effort * effort);
    if (!search.run(schedule, job.part(0, first))) {
      return search;
    }
    double variance = dim ? search.posterior().variance() : 0;
    boolean poor = variance > POOR;
    int searches = Math.max(effort * effort, poor ? POOR_SEARCHES : 1);
    if (searches > 1) {
      search.runVariants(schedule, searches - 1, job.part(first, SEARCHED));
    }
    Job last = job.part(SEARCHED, 1);
    if (variance > UNCERTAIN) {
      search.refine(despeckler, poor ? POOR_ROUNDS : ROUNDS, last);
    } else {
      search.refine(PhaseSolver::draft, 1, last);
    }
    return search;
  }

  private static float[][] draft(VarianceEstimator.Image image, Job job) {
    return new PatchEstimator(image.intensity(), image.noise(), image.looks(), 1, job.workers())
        .draft(job);
  }
}
