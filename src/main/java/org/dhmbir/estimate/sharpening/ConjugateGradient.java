package org.dhmbir.estimate.sharpening;

import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Lbfgs;
import org.dhmbir.numerics.Rows;

/**
 * Polak–Ribière conjugate gradients with a line search to the strong Wolfe conditions. Commons
 * Math's version searches without slopes, at ten times the evaluations, and works on doubles.
 */
final class ConjugateGradient {
  private static final double SUFFICIENT = 1e-4;

  /** Directions stay conjugate only if each line search is close: the usual choice. */
  private static final double FLAT = 0.1;

  private static final int MOST_EVALUATIONS = 8;

  private final Lbfgs.Objective objective;
  private final float[][] point;
  private final float[][] direction;
  private final float[][] trial;
  private float[][] gradient;
  private float[][] trialGradient;
  private double value;

  /** The fall that the next first trial would give if the objective were linear. */
  private double expectedFall;

  /** Starts at a point, which each step updates in place, with a first move of a given length. */
  ConjugateGradient(Lbfgs.Objective objective, float[][] point, double firstMove) {
    this.objective = objective;
    this.point = point;
    direction = new float[point.length][point[0].length];
    trial = new float[point.length][point[0].length];
    gradient = new float[point.length][point[0].length];
    trialGradient = new float[point.length][point[0].length];
    value = objective.evaluate(point, gradient);
    turn(0);
    expectedFall = firstMove * Math.sqrt(Grids.dot(gradient, gradient));
  }

  double value() {
    return value;
  }

  /** Takes one step, and tells whether it lowered the objective. */
  boolean step() {
    double slope = Grids.dot(direction, gradient);
    if (!(slope < 0)) {
      turn(0);
      slope = Grids.dot(direction, gradient);
    }
    if (!(slope < 0)) {
      return false;
    }
    double low = 0;
    double lowSlope = slope;
    double high = Double.POSITIVE_INFINITY;
    double highSlope = 0;
    double length = -expectedFall / slope;
    for (int tries = 1; ; tries++) {
      double reached = evaluate(length);
      double there = Grids.dot(direction, trialGradient);
      boolean fell = reached <= value + SUFFICIENT * length * slope;
      if (fell && (Math.abs(there) <= -FLAT * slope || tries >= MOST_EVALUATIONS)) {
        return accept(reached, -length * slope);
      }
      if (tries >= MOST_EVALUATIONS) {
        return low > 0 && accept(evaluate(low), -low * slope);
      }
      if (fell && there < 0) {
        low = length;
        lowSlope = there;
      } else {
        high = length;
        highSlope = there;
      }
      if (Double.isInfinite(high)) {
        length *= there > slope ? Math.min(4, slope / (slope - there)) : 4;
      } else {
        double share = highSlope > 0 ? lowSlope / (lowSlope - highSlope) : 0.3;
        length = low + (high - low) * Math.max(0.1, Math.min(0.9, share));
      }
    }
  }

  private double evaluate(double length) {
    for (int y = 0; y < point.length; y++) {
      Rows.combine(1, point[y], (float) length, direction[y], trial[y]);
    }
    return objective.evaluate(trial, trialGradient);
  }

  private boolean accept(double reached, double linearFall) {
    for (int y = 0; y < point.length; y++) {
      System.arraycopy(trial[y], 0, point[y], 0, point[y].length);
    }
    float[][] old = gradient;
    gradient = trialGradient;
    trialGradient = old;
    turn(
        Math.max(
            0, (Grids.dot(gradient, gradient) - Grids.dot(gradient, old)) / Grids.dot(old, old)));
    value = reached;
    expectedFall = linearFall;
    return true;
  }

  private void turn(double beta) {
    for (int y = 0; y < point.length; y++) {
      Rows.combine((float) beta, direction[y], -1, gradient[y], direction[y]);
    }
  }
}
