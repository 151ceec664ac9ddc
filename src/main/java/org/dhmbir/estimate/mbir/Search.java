package org.dhmbir.estimate.mbir;

import java.util.ArrayList;
import java.util.List;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;
import org.dhmbir.estimate.reflectance.PatchEstimator;
import org.dhmbir.numerics.Grids;

/**
 * One descent from a flat phase through ever narrower windows. A wide window sees only short pupil
 * lags, where the cost is nearly convex; each stage starts where the last one ended, with the prior
 * learnt from it.
 */
final class Search {
  /** Modes whose P · F is below this stay at zero: the data would barely move them. */
  private static final double LEAST_SIGNAL = 0.02;

  /** Mode counts are multiples of this, so that most stages can keep their buffers. */
  private static final int MODE_STEP = 32;

  /**
   * The least noise that a search assumes, as a share of the power. The pupil's edges and the phase
   * not yet found veil the dark of bright data; clearing that veil first leads to false minima.
   */
  private static final double SEARCH_VEIL = 0.2;

  private static final double REFINE_VEIL = 0.08;

  /** A stage ends when it gains less, in nats a sample. Ending early leaves slips of 2π. */
  private static final double STAGE_TOLERANCE = 8e-5;

  /** Bright data without jumps bear tolerances this many times wider, and save a quarter. */
  private static final double HASTE = 6;

  private static final int STAGE_ITERATIONS = 60;
  private static final double REFINE_TOLERANCE = 3e-5;
  private static final int REFINE_ITERATIONS = 20;

  /** A stream's frame starts near its minimum, and the next one makes up for what it leaves. */
  private static final double FOLLOW_TOLERANCE = 2e-3;

  private static final int FOLLOW_ITERATIONS = 12;

  /** The last stages free a segmented pupil's pistons; earlier, they take up turbulence. */
  private static final int PISTON_STAGES = 2;

  /** A trial costs a quarter of a search, so the first is made only for this significance. */
  private static final double CLEAR_VORTEX = 9;

  private static final double FAINT_VORTEX = 3;

  /** What a vortex must gain, in nats; fitted to noise, one gains up to about this much. */
  private static final double VORTEX_COST = 40;

  private static final int MOST_VORTICES = 30;

  private final WorkingGrid grid;
  private final Likelihood data;
  private final Workers workers;
  private final float[][] plane;
  private final Jumps jumps;
  private final List<Double> costs = new ArrayList<>();
  private PhasePrior prior;
  private ModalPhase modal;
  private double noise;
  private double haste = 1;
  private boolean converged;

  /** Starts flat. */
  Search(Problem problem, Workers workers) {
    this.workers = workers;
    grid = new WorkingGrid(problem.aperture());
    data = new Likelihood(grid, problem.looks().size(), workers);
    prior = new PhasePrior(grid);
    jumps = new Jumps(grid);
    plane = new float[grid.height()][grid.width()];
    modal = flat();
    observe(problem);
  }

  WorkingGrid grid() {
    return grid;
  }

  /** Keeps the phase, and takes other data with the same aperture and number of looks. */
  void observe(Problem problem) {
    data.observe(problem.looks());
    noise = problem.noiseVariance().orElse(0);
    costs.clear();
  }

  /** Runs the stages of a schedule. */
  void run(Schedule schedule, Job job) {
    if (jumps.segments() == 0) {
      haste = 1 + HASTE * Math.pow(1 - Math.min(1, noise), 4);
    }
    for (int stage = 0; stage < schedule.stages(); stage++) {
      runStage(schedule, stage, /* withJumps= */ true, job);
    }
  }

  /**
   * Runs several variants of a schedule, and its last stage from the mean of their phases. In dim
   * data each variant fits some noise of its own, which the mean loses.
   */
  void runMany(Schedule schedule, int count, Job job) {
    ModalPhase mean = flat();
    for (int done = 0; done < count; done++) {
      Schedule variant = schedule.variant(count - 1 - done);
      Job part = job.part(done / (count + 0.5), (done + 1) / (count + 0.5));
      prior = new PhasePrior(grid);
      modal = flat();
      for (int stage = 0; stage < variant.stages(); stage++) {
        runStage(variant, stage, /* withJumps= */ false, part);
      }
      mean = mean.towards(modal, 1f / (done + 1), workers);
    }
    modal = mean;
    Job last = job.part(count / (count + 0.5), 1);
    runStage(schedule, schedule.stages() - 1, /* withJumps= */ true, last);
  }

  private void runStage(Schedule schedule, int stage, boolean withJumps, Job job) {
    Job part = job.part((double) stage / schedule.stages(), (stage + 1.0) / schedule.stages());
    ImageCost cost = begin(schedule, stage, part);
    if (withJumps && stage >= schedule.stages() - PISTON_STAGES) {
      modal.freePistons();
    }
    descend(cost, part);
    if (withJumps && stage == schedule.stages() - 1) {
      unwind(cost, part.part(1, 1));
    }
    modal.teach(prior);
  }

  private ModalPhase flat() {
    return new ModalPhase(2, 2, jumps, plane, workers);
  }

  /** Prepares the descent of a stage, and returns its cost. */
  private ImageCost begin(Schedule schedule, int stage, Job job) {
    job.checkpoint(0);
    LocalVariance cost =
        new LocalVariance(
            grid,
            schedule.window(stage, grid.width()),
            schedule.window(stage, grid.height()),
            workers);
    cost.setNoise(Math.max(noise, SEARCH_VEIL), data.looks());
    cost.weigh(image(job));
    Information fisher = cost.information(data.looks());
    fitModeCount(fisher);
    modal.prepare(prior, fisher);
    return cost;
  }

  private double descend(ImageCost cost, Job job) {
    converged =
        modal.descend(data, cost, STAGE_ITERATIONS, nats(haste * STAGE_TOLERANCE), costs, job);
    return costs.get(costs.size() - 1);
  }

  /** Adds the vortices that the data show, one by one, while each lowers the cost. */
  private void unwind(ImageCost cost, Job job) {
    // What a descent leaves unconverged shows more in more samples.
    double clear = CLEAR_VORTEX * Math.max(1, Math.pow(grid.area() / (256 * 256), 0.3));
    if (Vortex.likeliest(data, modal, cost).significance() < clear) {
      return;
    }
    haste = 1;
    double before = descend(cost, job);
    for (int added = 0; added < MOST_VORTICES; added++) {
      Vortex vortex = Vortex.likeliest(data, modal, cost);
      if (vortex.significance() < (added == 0 ? clear : FAINT_VORTEX)) {
        return;
      }
      boolean convergedBefore = converged;
      float[][] point = Grids.copy(modal.point());
      Runnable undo = jumps.add(vortex, modal.phase());
      double after = descend(cost, job);
      if (after > before - VORTEX_COST - nats(STAGE_TOLERANCE)) {
        undo.run();
        System.arraycopy(point, 0, modal.point(), 0, point.length);
        converged = convergedBefore;
        return;
      }
      before = after;
    }
  }

  /**
   * Descends against the despeckled image, whose edges are sharper than a window leaves them. Once
   * is best: further rounds fit the speckle of soft scenes.
   */
  void refine(Job job) {
    float[][] intensity = image(job);
    float fill = (float) grid.fill();
    Grids.scale(intensity, 1 / fill);
    float[][] variance =
        new PatchEstimator(intensity, noise, data.looks(), 1, workers).draft(job.part(0, 0.6));
    Grids.scale(variance, fill);
    KnownVariance cost = new KnownVariance(variance, workers);
    cost.invert((float) Math.max(noise, REFINE_VEIL) * fill);
    modal.descend(
        data, cost, REFINE_ITERATIONS, nats(haste * REFINE_TOLERANCE), costs, job.part(0.6, 1));
  }

  /** Tells the information in a stream's next frames. */
  void inform(Information fisher) {
    modal.inform(fisher);
  }

  /**
   * Descends a few steps against a variance that is known from earlier frames, for a screen that
   * moved by {@code wind} samples, and returns the {@link ModalPhase#surprise}.
   */
  double follow(ImageCost cost, double wind, int effort, Job job) {
    modal.carry(prior, wind);
    double tolerance = nats(FOLLOW_TOLERANCE) / effort / effort;
    converged = modal.descend(data, cost, FOLLOW_ITERATIONS * effort, tolerance, costs, job);
    return modal.surprise();
  }

  /** The focused intensity, transposed, in a plane that the next descent reuses. */
  float[][] image(Job job) {
    float[][] intensity = data.focus(modal.phase());
    job.preview(
        () -> Grids.rolled(Grids.transposed(intensity), grid.width() / 2, grid.height() / 2));
    return intensity;
  }

  private double nats(double perSample) {
    return perSample * grid.width() * grid.height();
  }

  private void fitModeCount(Information fisher) {
    int modesX = MODE_STEP;
    while (modesX < grid.width()
        && prior.variance(modesX, 0) * fisher.at(modesX, 0) > LEAST_SIGNAL) {
      modesX += MODE_STEP;
    }
    int modesY = MODE_STEP;
    while (modesY < grid.height()
        && prior.variance(0, modesY) * fisher.at(0, modesY) > LEAST_SIGNAL) {
      modesY += MODE_STEP;
    }
    modal =
        modal.withRoom(Math.min(modesX, grid.width()), Math.min(modesY, grid.height()), workers);
  }

  /** The phase as it stands. */
  PhaseEstimate estimate() {
    return PhaseEstimate.atPupil(
        grid.extract(modal.phase()), costs, converged ? "converged" : "iteration limit");
  }
}
