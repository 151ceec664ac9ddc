package org.dhmbir.estimate.mbir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.estimate.Equalised;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.Dct2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Lbfgs;
import org.dhmbir.numerics.Rows;

/**
 * Finds defocus and astigmatism alone, at their best likelihood: the windows of a {@link Search},
 * with three numbers in place of its modes.
 */
public final class QuadraticSolver {
  /** A stage of three numbers needs about five steps. */
  private static final Descent.Limits LIMITS = new Descent.Limits(20, 0.3);

  /** The nats that the result must gain over a flat phase; even speckle gives up to about 10. */
  private static final double LEAST_GAIN = 15;

  /** The prior's precision on each number, in rad⁻² at the edge; it only keeps steps finite. */
  private static final float PRECISION = 1e-3f;

  /** The low modes, which hold all but a thousandth of a quadratic's slope. */
  private static final int MODES = 16;

  private final WorkingGrid grid;
  private final Likelihood data;
  private final Workers workers;
  private final float[][] plane;

  /** The factors of u², uv and v², where u and v run from −1 to 1 across the grid. */
  private final float[][] point = new float[1][3];

  /** 1, u and u² along a row. */
  private final float[][] powers;

  private QuadraticSolver(Problem problem, Workers workers) {
    this.workers = workers;
    grid = new WorkingGrid(problem.aperture());
    data = new Likelihood(grid, problem.looks().size(), workers);
    data.observe(problem.looks());
    plane = new float[grid.height()][grid.width()];
    powers = new float[3][grid.width()];
    for (int x = 0; x < grid.width(); x++) {
      powers[0][x] = 1;
      powers[1][x] = coordinate(x, grid.width());
      powers[2][x] = powers[1][x] * powers[1][x];
    }
  }

  /** The quadratic phase of a problem; flat unless it clearly sharpens the image. */
  public static PhaseEstimate solve(Problem problem, Job job) {
    Problem even = Equalised.of(problem, job.workers()).problem();
    return new QuadraticSolver(even, job.workers()).run(even.noiseVariance().orElse(0), job);
  }

  private PhaseEstimate run(double noise, Job job) {
    Schedule schedule = Schedule.of(noise, data.looks());
    List<Double> costs = new ArrayList<>();
    String stopReason = Descent.NO_ERROR;
    for (int stage = 0; stage < schedule.stages(); stage++) {
      LocalVariance cost = schedule.cost(stage, grid, noise, data.looks(), workers);
      double flat = data.looks() * cost.weigh(data.focus(phase(new float[3])));
      cost.weigh(data.focus(phase(point[0])));
      Lbfgs optimiser = new Lbfgs(1, 3, 3);
      optimiser.start(
          (at, gradient) -> evaluate(cost, at[0], gradient[0]),
          point,
          preconditioner(cost.information(data.looks())));
      Descent descent = Descent.run(optimiser, LIMITS, schedule.part(stage, job));
      costs.addAll(descent.costs());
      boolean gained = descent.cost() < flat - LEAST_GAIN;
      stopReason = gained ? descent.stopReason() : Descent.NO_ERROR;
      if (!gained) {
        Arrays.fill(point[0], 0);
      }
    }
    return PhaseEstimate.atPupil(grid.extract(phase(point[0])), costs, stopReason);
  }

  private static float coordinate(int index, int length) {
    return (2 * index + 1f) / length - 1;
  }

  private float[][] phase(float[] factors) {
    for (int y = 0; y < plane.length; y++) {
      float v = coordinate(y, plane.length);
      Rows.combine(factors[0], powers[2], factors[1] * v, powers[1], plane[y]);
      Rows.addScaled(plane[y], factors[2] * v * v, powers[0]);
    }
    return plane;
  }

  private double evaluate(ImageCost cost, float[] factors, float[] gradient) {
    double value = data.evaluate(phase(factors), cost);
    // Row k sums the gradient times vᵏ down the columns, and belongs to u²⁻ᵏ.
    float[][] moments = new float[3][grid.width()];
    for (int y = 0; y < plane.length; y++) {
      float v = coordinate(y, plane.length);
      Rows.addScaled(moments[0], 1, plane[y]);
      Rows.addScaled(moments[1], v, plane[y]);
      Rows.addScaled(moments[2], v * v, plane[y]);
    }
    for (int k = 0; k < 3; k++) {
      Rows.multiply(moments[k], powers[2 - k]);
      gradient[k] = (float) Rows.sum(moments[k]) + PRECISION * factors[k];
      value += PRECISION * factors[k] * factors[k] / 2;
    }
    return value;
  }

  /** The inverse of each term's Fisher information, summed over the modes that it is made of. */
  private float[][] preconditioner(Information fisher) {
    Dct2 dct = new Dct2(grid.width(), grid.height(), MODES, MODES, workers);
    float[][] information = new float[MODES][MODES];
    float[][] modes = new float[MODES][MODES];
    float[][] inverse = new float[1][3];
    for (int k = 0; k < 3; k++) {
      float[] term = new float[3];
      term[k] = 1;
      dct.analyse(phase(term), modes);
      for (int kx = 0; kx < MODES; kx++) {
        fisher.fillRow(kx, information[kx]);
        Rows.multiply(modes[kx], modes[kx]);
      }
      inverse[0][k] = (float) (1 / (PRECISION + Grids.dot(modes, information)));
    }
    return inverse;
  }
}
