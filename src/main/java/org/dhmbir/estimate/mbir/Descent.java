package org.dhmbir.estimate.mbir;

import java.util.ArrayList;
import java.util.List;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.Lbfgs;

/**
 * How a descent went.
 *
 * @param costs the negative log-posterior after each step; never empty
 * @param converged whether it met its tolerance within its limit
 */
record Descent(List<Double> costs, boolean converged) {
  /** The stop reason of a phase that was left flat. */
  static final String NO_ERROR = "no error seen";

  /**
   * When a descent ends.
   *
   * @param iterations the most steps
   * @param tolerance the least that the last step and the next must gain together, in nats
   */
  record Limits(int iterations, double tolerance) {}

  /** Steps an optimiser that has been started. */
  static Descent run(Lbfgs optimiser, Limits limits, Job job) {
    List<Double> costs = new ArrayList<>();
    while (costs.size() < limits.iterations()) {
      job.checkpoint((double) costs.size() / limits.iterations());
      double gain = optimiser.step();
      costs.add(optimiser.value());
      if (gain == 0) {
        return new Descent(costs, true);
      }
      if (gain + optimiser.expectedFall() < limits.tolerance()) {
        optimiser.finish();
        return new Descent(costs, true);
      }
    }
    return new Descent(costs, false);
  }

  /** Why it ended, as a report says it. */
  String stopReason() {
    return converged ? "converged" : "iteration limit";
  }

  /** The cost at the end. */
  double cost() {
    return costs.get(costs.size() - 1);
  }
}
