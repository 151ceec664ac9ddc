package org.dhmbir.numerics;

import java.util.Arrays;
import org.dhmbir.control.Workers;

/**
 * Limited-memory BFGS on a plane of floats, with a diagonal preconditioner and a backtracking line
 * search: Nocedal, "Updating quasi-Newton matrices with limited storage", Math. Comp. 35 (1980). It
 * is written here because the libraries work on doubles and allocate at each step.
 */
public final class Lbfgs {
  /** Armijo's constant: the share of the predicted decrease that a step must achieve. */
  private static final double SUFFICIENT = 1e-4;

  private static final int MOST_BACKTRACKS = 4;

  /** Rows that share one partial sum, which makes sums independent of the threads. */
  private static final int BLOCK = 32;

  /** A function to minimise. */
  @FunctionalInterface
  public interface Objective {
    /** Returns the value at a point and fills the gradient. */
    double evaluate(float[][] point, float[][] gradient);
  }

  /** Works on row y of some vectors, and may add to a row whose sum is wanted. */
  private interface Pass {
    void run(int y, float[] products);
  }

  private final float[][][] steps;
  private final float[][][] changes;
  private final double[] curvatures;
  private final double[] projections;
  private final float[][] trial;
  private final float[][] products;
  private final double[] sums;
  private final Workers workers;
  private float[][] gradient;
  private float[][] trialGradient;
  private float[][] direction;
  private Objective objective = (x, g) -> 0;
  private float[][] point;
  private float[][] preconditioner;
  private int stored;
  private int newest;
  private double gain;
  private double value;

  /** The objective's derivative along the next step; NaN until its direction is known. */
  private double slope;

  /** Allocates for points of one size and the last {@code memory} steps, on one thread. */
  public Lbfgs(int rows, int columns, int memory) {
    this(rows, columns, memory, Workers.SERIAL);
  }

  /** The same on several threads. */
  public Lbfgs(int rows, int columns, int memory, Workers workers) {
    this.workers = workers;
    steps = new float[memory][rows][columns];
    changes = new float[memory][rows][columns];
    curvatures = new double[memory];
    projections = new double[memory];
    trial = new float[rows][columns];
    gradient = new float[rows][columns];
    trialGradient = new float[rows][columns];
    direction = new float[rows][columns];
    products = new float[workers.count()][columns];
    sums = new double[(rows + BLOCK - 1) / BLOCK];
    point = trial;
    preconditioner = trial;
  }

  /**
   * Begins a minimisation.
   *
   * @param start the first point; every step updates it in place
   * @param inverseCurvature an estimate of the diagonal of the inverse Hessian
   */
  public void start(Objective function, float[][] start, float[][] inverseCurvature) {
    objective = function;
    point = start;
    preconditioner = inverseCurvature;
    stored = 0;
    gain = 1;
    slope = Double.NaN;
    value = objective.evaluate(point, gradient);
  }

  /** The objective at the current point. */
  public double value() {
    return value;
  }

  /** By how much the next step should lower the objective, which takes no evaluation. */
  public double expectedFall() {
    if (Double.isNaN(slope)) {
      slope = -findDirection();
    }
    return -slope / 2;
  }

  /** Takes one step, and returns by how much the objective fell: zero if no step lowers it. */
  public double step() {
    double length = 1;
    for (int tries = 0; tries <= MOST_BACKTRACKS && expectedFall() > 0; tries++) {
      move(length, trial);
      double fall = value - objective.evaluate(trial, trialGradient);
      if (fall >= -SUFFICIENT * length * slope) {
        accept((float) length);
        value -= fall;
        return fall;
      }
      // The minimum of the parabola through both values, unless that is a tiny step.
      double shrink = slope * length / (2 * (fall + slope * length));
      length *= shrink > 0.1 ? shrink : 0.1;
    }
    return 0;
  }

  /** Ends a minimisation that is near its minimum with one more step, which is not evaluated. */
  public void finish() {
    if (expectedFall() > 0) {
      move(1, point);
    }
  }

  private void move(double length, float[][] target) {
    sum((y, unused) -> Rows.combine(1, point[y], (float) -length, direction[y], target[y]));
  }

  /**
   * The two-loop recursion for direction = H · gradient. Each update of the direction shares its
   * pass over memory with the product that follows; the last one, with the gradient, is returned.
   */
  private double findDirection() {
    double product = update(0, gradient, 1, stored > 0 ? steps[slot(0)] : gradient);
    for (int age = 0; age < stored; age++) {
      int k = slot(age);
      projections[k] = product / curvatures[k];
      if (age + 1 < stored) {
        product = update(1, changes[k], -projections[k], steps[slot(age + 1)]);
      }
    }
    product = precondition();
    for (int age = stored - 1; age >= 0; age--) {
      int k = slot(age);
      double factor = projections[k] - product / curvatures[k];
      product = update(1, steps[k], factor, age > 0 ? changes[slot(age - 1)] : gradient);
    }
    return product;
  }

  private int slot(int age) {
    return Math.floorMod(newest - age, steps.length);
  }

  /** Sets direction = kept · direction + factor · vector, and returns its product with another. */
  private double update(int kept, float[][] vector, double factor, float[][] other) {
    return sum(
        (y, row) -> {
          Rows.combine(
              kept, kept == 0 ? vector[y] : direction[y], (float) factor, vector[y], direction[y]);
          Rows.addProduct(row, direction[y], other[y]);
        });
  }

  /** The turn between the two loops, with the last update of the first. */
  private double precondition() {
    int oldest = slot(stored - 1);
    float[][] other = stored > 0 ? changes[oldest] : gradient;
    float factor = (float) (stored > 0 ? -gain * projections[oldest] : 0);
    return sum(
        (y, row) -> {
          Rows.combine((float) gain, direction[y], factor, other[y], direction[y]);
          Rows.multiply(direction[y], preconditioner[y]);
          Rows.addProduct(row, direction[y], other[y]);
        });
  }

  private void accept(float length) {
    float[][] change = gradient;
    float[][] step = direction;
    double curvature =
        sum(
            (y, row) -> {
              System.arraycopy(trial[y], 0, point[y], 0, row.length);
              Rows.scale(step[y], -length);
              Rows.combine(1, trialGradient[y], -1, change[y], change[y]);
              Rows.addProduct(row, step[y], change[y]);
            });
    gradient = trialGradient;
    trialGradient = change;
    slope = Double.NaN;
    if (curvature > 0) {
      gain = curvature / sum((y, row) -> addWeightedSquares(row, change[y], preconditioner[y]));
      newest = (newest + 1) % steps.length;
      stored = Math.min(stored + 1, steps.length);
      direction = steps[newest];
      trialGradient = changes[newest];
      steps[newest] = step;
      changes[newest] = change;
      curvatures[newest] = curvature;
    }
  }

  private static void addWeightedSquares(float[] sum, float[] a, float[] weights) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * a[i] * weights[i];
    }
  }

  /** Runs a pass over all rows, and returns the sum of what it added. */
  private double sum(Pass pass) {
    workers.split(
        sums.length,
        BLOCK * products[0].length,
        (from, to, share) -> {
          for (int block = from; block < to; block++) {
            Arrays.fill(products[share], 0);
            for (int y = block * BLOCK; y < Math.min(trial.length, (block + 1) * BLOCK); y++) {
              pass.run(y, products[share]);
            }
            sums[block] = Rows.sum(products[share]);
          }
        });
    double total = 0;
    for (double part : sums) {
      total += part;
    }
    return total;
  }
}
