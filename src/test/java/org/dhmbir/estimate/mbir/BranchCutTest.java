package org.dhmbir.estimate.mbir;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.dhmbir.optics.Aperture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BranchCutTest {
  private static final WorkingGrid GRID = new WorkingGrid(Aperture.full(52, 40));

  /** The vortex is nearest to one edge, and the step leads to each of the four in turn. */
  @ParameterizedTest
  @CsvSource({"1,0", "-1,0", "1,1", "-1,1", "1,2", "-1,2", "1,3", "-1,3"})
  void theCutFollowsTheStepThatItUndoes(int charge, int quarterTurns) {
    float[][] winding = new float[GRID.height()][GRID.width()];
    float[][] phase = new float[GRID.height()][GRID.width()];
    for (int y = 0; y < phase.length; y++) {
      for (int x = 0; x < phase[y].length; x++) {
        double angle = Math.atan2(y + 0.5 - 14, x + 0.5 - 35) + quarterTurns * Math.PI / 2;
        winding[y][x] = (float) (charge * Math.IEEEremainder(angle, 2 * Math.PI));
        phase[y][x] = -winding[y][x] / 3;
      }
    }
    float[][] found = new BranchCut(new Vortex(35, 14, charge, 0), phase, GRID).winding();
    float piston = found[20][20] - winding[20][20];
    for (int y = 0; y < phase.length; y++) {
      for (int x = 0; x < phase[y].length; x++) {
        if (GRID.contains(x, y)) {
          assertEquals(winding[y][x] + piston, found[y][x], 1e-4, x + ", " + y);
        }
      }
    }
  }
}
