package org.dhmbir.estimate.mbir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.dhmbir.control.Job;
import org.dhmbir.diagnose.SecondDifferences;
import org.dhmbir.numerics.Grids;
import org.dhmbir.simulate.Aberration;
import org.dhmbir.simulate.Pupil;
import org.dhmbir.simulate.Simulated;
import org.dhmbir.simulate.Simulation;
import org.dhmbir.simulate.Simulator;
import org.dhmbir.simulate.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadraticSolverTest {
  private static Simulated through(Target target, double dOverR0, Map<Integer, Double> modes) {
    Aberration error = new Aberration(dOverR0, Aberration.Screen.KOLMOGOROV, 0, modes, 0);
    Simulation simulation = new Simulation(Pupil.CIRCLE, error, 3, 1, 2);
    return Simulated.next(new Simulator(target.draw(160, 128), simulation, Job.SERIAL), 1);
  }

  @ParameterizedTest
  @CsvSource({"BARS,9,-4,3", "AIRCRAFT,-10,0,5", "TOWN,4,2,-2", "BARS,0.5,0,0"})
  void findsDefocusAndBothAstigmatisms(Target target, double z4, double z5, double z6) {
    Simulated data = through(target, 0, Map.of(4, z4, 5, z5, 6, z6));
    double strehl = data.strehl(QuadraticSolver.solve(data.problem(), Job.SERIAL).phase());
    assertTrue(strehl > 0.95, "Strehl ratio " + strehl);
  }

  @Test
  void leavesTurbulenceAlone() {
    Simulated data = through(Target.BARS, 8, Map.of(4, 5.0));
    float[][] phase = QuadraticSolver.solve(data.problem(), Job.SERIAL).phase();
    assertTrue(Grids.dot(phase, phase) > 9 * (double) data.problem().aperture().area());
    assertEquals(0, SecondDifferences.deviation(phase, data.problem().aperture(), 5, 3), 1e-4);
  }

  @Test
  void aSharpImageKeepsAFlatPhase() {
    float[][] phase =
        QuadraticSolver.solve(through(Target.TOWN, 0, Map.of()).problem(), Job.SERIAL).phase();
    assertEquals(0, Grids.dot(phase, phase));
  }
}
