package org.dhmbir.numerics;

import java.util.Arrays;

/**
 * Limited-memory BFGS on a plane of floats, with a diagonal preconditioner and a backtracking line
 * search. It is written here because the libraries work on doubles and allocate at each step.
 */
public final class Lbfgs {
  /** Armijo's constant: the share of the predicted decrease that a step must achieve. */
  private static final double SUFFICIENT = 1e-4;

  private static final int MOST_BACKTRACKS = 4;

  /** A function to minimise. */
  @FunctionalInterface
  public interface Objective {
    /** Returns the value at a point and fills the gradient. */
    double evaluate(float[][] point, float[][] gradient);
  }

  private final float[][][] steps;
  private final float[][][] changes;
  private final double[] curvatures;
  private final double[] projections;
  private final float[][] trial;
  private final float[] products;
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

  /** Allocates for points of one size and the last {@code memory} steps. */
  public Lbfgs(int rows, int columns, int memory) {
    steps = new float[memory][rows][columns];
    changes = new float[memory][rows][columns];
    curvatures = new double[memory];
    projections = new double[memory];
    trial = new float[rows][columns];
    gradient = new float[rows][columns];
    trialGradient = new float[rows][columns];
    direction = new float[rows][columns];
    products = new float[columns];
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
    value = objective.evaluate(point, gradient);
  }

  /** The objective at the current point. */
  public double value() {
    return value;
  }

  /** Takes one step, and returns by how much the objective fell: zero if no step lowers it. */
  public double step() {
    findDirection();
    double slope = -dot(direction, gradient);
    double length = 1;
    for (int tries = 0; tries <= MOST_BACKTRACKS && slope < 0; tries++) {
      for (int y = 0; y < point.length; y++) {
        Rows.combine(1, point[y], (float) -length, direction[y], trial[y]);
      }
      double fall = value - objective.evaluate(trial, trialGradient);
      if (fall >= -SUFFICIENT * length * slope) {
        accept(length);
        value -= fall;
        return fall;
      }
      // The minimum of the parabola through both values, unless that is a tiny step.
      double shrink = slope * length / (2 * (fall + slope * length));
      length *= shrink > 0.1 ? shrink : 0.1;
    }
    return 0;
  }

  /** The two-loop recursion: direction = H · gradient. */
  private void findDirection() {
    for (int y = 0; y < point.length; y++) {
      System.arraycopy(gradient[y], 0, direction[y], 0, products.length);
    }
    for (int age = 0; age < stored; age++) {
      int k = Math.floorMod(newest - age, steps.length);
      projections[k] = dot(steps[k], direction) / curvatures[k];
      addToDirection(-projections[k], changes[k]);
    }
    for (int y = 0; y < point.length; y++) {
      Rows.multiply(direction[y], preconditioner[y]);
      Rows.scale(direction[y], (float) gain);
    }
    for (int age = stored - 1; age >= 0; age--) {
      int k = Math.floorMod(newest - age, steps.length);
      addToDirection(projections[k] - dot(changes[k], direction) / curvatures[k], steps[k]);
    }
  }

  private void accept(double length) {
    float[][] change = gradient;
    float[][] step = direction;
    for (int y = 0; y < point.length; y++) {
      System.arraycopy(trial[y], 0, point[y], 0, products.length);
      Rows.scale(step[y], (float) -length);
      Rows.combine(1, trialGradient[y], -1, gradient[y], change[y]);
      System.arraycopy(change[y], 0, trial[y], 0, products.length);
      Rows.multiply(trial[y], preconditioner[y]);
    }
    gradient = trialGradient;
    trialGradient = change;
    double curvature = dot(step, change);
    if (curvature > 0) {
      gain = curvature / dot(change, trial);
      newest = (newest + 1) % steps.length;
      stored = Math.min(stored + 1, steps.length);
      direction = steps[newest];
      trialGradient = changes[newest];
      steps[newest] = step;
      changes[newest] = change;
      curvatures[newest] = curvature;
    }
  }

  private void addToDirection(double factor, float[][] vector) {
    for (int y = 0; y < vector.length; y++) {
      Rows.addScaled(direction[y], (float) factor, vector[y]);
    }
  }

  private double dot(float[][] a, float[][] b) {
    Arrays.fill(products, 0);
    for (int y = 0; y < a.length; y++) {
      Rows.addProduct(products, a[y], b[y]);
    }
    return Rows.sum(products);
  }
}
