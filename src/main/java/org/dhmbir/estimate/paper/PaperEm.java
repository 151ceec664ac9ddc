package org.dhmbir.estimate.paper;

import java.util.ArrayList;
import java.util.List;
import org.dhmbir.control.Internal;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Tilt;

/** The published algorithm (Fig. 4): restarts of EM that find the phase, then EM to tolerance. */
@Internal
public final class PaperEm {
  /** The share of the running time that the restarts take at the defaults. */
  private static final double RESTART_SHARE = 0.6;

  /**
   * What the algorithm finds.
   *
   * @param estimate the phase; its costs are the negative log-likelihood for each sample, after
   *     each restart and then after each iteration of the final stage
   * @param reflectance centred, on the problem's scale
   */
  @SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
  public record Result(PhaseEstimate estimate, float[][] reflectance) {}

  private PaperEm() {}

  /** Estimates the phase and the reflectance of a problem whose noise variance is known. */
  public static Result solve(Problem problem, PaperParameters parameters, Job job) {
    parameters.checkTogether();
    Em em = new Em(problem, parameters, job.workers());
    List<Double> costs = new ArrayList<>();
    restarts(em, problem, parameters, costs, job.part(0, RESTART_SHARE, "Restarts"));
    removeTilt(em, problem, parameters.count(PaperParameter.BINNING));

    float noise = QggmrfStage.noise(problem);
    ReflectancePrior prior = QggmrfStage.prior(problem, parameters, job);
    em.restart(parameters.get(PaperParameter.GAMMA));
    String stopReason =
        QggmrfStage.converge(
            () -> {
              em.iterate(noise, prior, parameters.get(PaperParameter.SIGMA_PHI));
              costs.add(em.misfit(noise));
            },
            em.reflectance(),
            parameters,
            job.part(RESTART_SHARE, 1, "Final stage"));

    float[][] phase = em.phase();
    Tilt drift = Tilt.remove(phase, problem.aperture());
    float[][] reflectance =
        Grids.rolled(
            em.reflectance().values(),
            (int) Math.round(-drift.slopeX() * problem.width() / (2 * Math.PI)),
            (int) Math.round(-drift.slopeY() * problem.height() / (2 * Math.PI)));
    Grids.scale(reflectance, (float) (1 / problem.aperture().fill()));
    return new Result(PhaseEstimate.atPupil(phase, costs, stopReason), reflectance);
  }

  /**
   * The outer loop of Fig. 4, under a Gaussian prior on the reflectance.
   *
   * <p>With the true σ_w², the E-step passes a bright, blurred image unchanged and EM hardly moves.
   * So the first restarts, the search, assume more noise and loosen the prior on the phase.
   */
  private static void restarts(
      Em em, Problem problem, PaperParameters parameters, List<Double> costs, Job job) {
    ReflectancePrior prior =
        ReflectancePrior.of(
            2, 2, 1, parameters.get(PaperParameter.RESTART_KERNEL), problem.width(), job.workers());
    int restarts = parameters.count(PaperParameter.RESTARTS);
    int iterations = parameters.count(PaperParameter.RESTART_ITERATIONS);
    long searches = Math.round(restarts * parameters.get(PaperParameter.SEARCH_SHARE));
    for (int restart = 0; restart < restarts; restart++) {
      float noise = QggmrfStage.noise(problem);
      double sigmaPhi = parameters.get(PaperParameter.SIGMA_PHI);
      if (restart < searches) {
        noise = Math.max(noise, (float) parameters.get(PaperParameter.SEARCH_NOISE));
        sigmaPhi = parameters.get(PaperParameter.SEARCH_SIGMA_PHI);
      }
      em.restart(parameters.get(PaperParameter.RESTART_GAMMA));
      for (int k = 0; k < iterations; k++) {
        job.checkpoint((restart + (double) k / iterations) / restarts);
        em.iterate(noise, prior, sigmaPhi);
      }
      if (restart == searches - 1) {
        Seams.close(em.bins(), litBins(em, problem, parameters.count(PaperParameter.BINNING)));
      }
      costs.add(em.misfit(noise));
      job.preview(em.reflectance()::values);
    }
  }

  /** The bins that hold a sample of the aperture. */
  private static Aperture litBins(Em em, Problem problem, int binning) {
    boolean[][] lit = new boolean[em.bins().length][em.bins()[0].length];
    for (int y = 0; y < problem.height(); y++) {
      for (int x = 0; x < problem.width(); x++) {
        lit[y / binning][x / binning] |= problem.aperture().contains(x, y);
      }
    }
    return new Aperture(lit[0].length, lit.length, (x, y) -> lit[y][x]);
  }

  /** Centres the image before the final stage, so that it goes with the phase that is reported. */
  private static void removeTilt(Em em, Problem problem, int binning) {
    Tilt tilt = Tilt.fit(em.phase(), problem.aperture());
    float[][] bins = em.bins();
    for (int y = 0; y < bins.length; y++) {
      for (int x = 0; x < bins[y].length; x++) {
        bins[y][x] -= (float) tilt.at(x * binning, y * binning);
      }
    }
  }
}
