package org.dhmbir.simulate;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Tilt;
import org.dhmbir.quality.PhaseScore;

/** A simulated data set, as an estimator is given it, with its truth. */
public record Simulated(Problem problem, Shot shot, double power) {
  /** Looks at the bar chart through turbulence. */
  public static Simulated bars(int width, int height, double dOverR0, double snr, int looks) {
    Simulation simulation =
        new Simulation(Pupil.CIRCLE, Aberration.turbulence(dOverR0), snr, looks, 5);
    return next(new Simulator(Target.BARS.draw(width, height), simulation, Job.SERIAL), looks);
  }

  /** The next frames of a simulator, as looks. */
  public static Simulated next(Simulator simulator, int looks) {
    List<Shot> shots = Stream.generate(() -> simulator.next(Job.SERIAL)).limit(looks).toList();
    float[][] mask = simulator.aperture().mask();
    double power = Grids.dot(shots.get(0).field().power(), mask) / simulator.aperture().area();
    Grids.scale(mask, (float) (1 / Math.sqrt(power)));
    List<ComplexGrid> fields = shots.stream().map(shot -> shot.field().copy()).toList();
    for (ComplexGrid field : fields) {
      for (int y = 0; y < mask.length; y++) {
        Rows.multiply(field.re[y], mask[y]);
        Rows.multiply(field.im[y], mask[y]);
      }
    }
    OptionalDouble noise = OptionalDouble.of(shots.get(0).noiseVariance() / power);
    return new Simulated(new Problem(fields, simulator.aperture(), noise), shots.get(0), power);
  }

  /** The Strehl ratio of an estimate. */
  public double strehl(float[][] phase) {
    return PhaseScore.of(phase, shot.phase(), Job.SERIAL).strehl();
  }

  /** The true phase with zeros outside the aperture. */
  public float[][] finitePhase() {
    float[][] phase = Grids.copy(shot.phase());
    Tilt.remove(phase, problem.aperture());
    return phase;
  }

  /** A plane of values from a function of a seeded generator. */
  public static float[][] random(int width, int height, long seed, Function<Random, Double> value) {
    Random random = new Random(seed);
    float[][] plane = new float[height][width];
    for (float[] row : plane) {
      for (int x = 0; x < width; x++) {
        row[x] = value.apply(random).floatValue();
      }
    }
    return plane;
  }
}
