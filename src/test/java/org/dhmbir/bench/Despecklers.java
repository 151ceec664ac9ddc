package org.dhmbir.bench;

import org.dhmbir.control.Job;
import org.dhmbir.estimate.Problem;
import org.dhmbir.estimate.learned.LearnedDespeckler;
import org.dhmbir.estimate.reflectance.Despeckler;
import org.dhmbir.simulate.Simulated;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** From a field and its phase to the reflectance, at 256 × 256 on one thread. */
@State(Scope.Thread)
@Warmup(iterations = 4, time = 2)
public class Despecklers {
  private final Simulated data = Simulated.bars(256, 256, 20, 3, 1);
  private final Problem problem = data.problem();
  private final float[][] phase = data.finitePhase();

  /** The learned prior. */
  @Benchmark
  public Object learnedPrior() {
    return new LearnedDespeckler(1, 1).reflectance(problem, phase, Job.SERIAL);
  }

  /** The patch prior. */
  @Benchmark
  public Object patchPrior() {
    return Despeckler.reflectance(problem, phase, 1, Job.SERIAL);
  }
}
