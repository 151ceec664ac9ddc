package org.dhmbir.estimate.specimen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleBinaryOperator;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Sideband;
import org.dhmbir.optics.Sidebands;
import org.junit.jupiter.api.Test;

class ObjectPhaseTest {
  @Test
  void heavyNoiseSlipsOnlySingleSamples() {
    // At an SNR of 2 about one cell in fifty holds a residue.
    ComplexGrid field = Phantom.noisy(Phantom.field(Phantom.CLEAR, Phantom::domes), 0.5, 1);
    float[][] phase = ObjectPhase.of(field, 0.5, Job.SERIAL);
    int slipped = 0;
    for (int y = 0; y < phase.length; y++) {
      for (int x = 0; x < phase[y].length; x++) {
        assertEquals(
            0, Fields.wrapped(phase[y][x] - Math.atan2(field.im[y][x], field.re[y][x])), 1e-4);
        slipped += Math.abs(phase[y][x] - Phantom.domes(x, y)) > Math.PI ? 1 : 0;
      }
    }
    assertTrue(slipped < 0.002 * Phantom.WIDTH * Phantom.HEIGHT, slipped + " slipped");
  }

  @Test
  void aCutGoesRoundThroughTheLeastReliableSamples() {
    // Two opposite vortices; the faint arc between them is far longer than the straight line.
    DoubleBinaryOperator pair =
        (x, y) -> Math.atan2(y - 80.5, x - 76.5) - Math.atan2(y - 80.5, x - 116.5);
    float[][] wrapped = Fields.angles(Phantom.field(Phantom.CLEAR, pair));
    float[][] reliability =
        Phantom.field(
                (x, y) -> y > 79 && Math.abs(Math.hypot(x - 96.5, y - 80.5) - 20) < 2 ? 0.01 : 1,
                Phantom.FLAT)
            .re;
    int[][] turns = MinimumCostFlow.turns(wrapped, reliability, Job.SERIAL);
    for (int y = 1; y < Phantom.HEIGHT; y++) {
      for (int x = 0; x < Phantom.WIDTH; x++) {
        double step =
            wrapped[y][x] - wrapped[y - 1][x] + 2 * Math.PI * (turns[y][x] - turns[y - 1][x]);
        assertTrue(
            Math.abs(step) < Math.PI || Math.min(reliability[y][x], reliability[y - 1][x]) < 1);
      }
    }
  }

  @Test
  void backgroundBeyondAFaintBarIsZeroToo() {
    // Inside the bar the phase climbs a whole turn.
    DoubleBinaryOperator turn = (x, y) -> 2 * Math.PI * Math.max(0, Math.min(1, (x - 100) / 12));
    ComplexGrid field = Phantom.field((x, y) -> x > 98 && x < 114 ? 0.17 : 1, turn);
    float[][] phase = ObjectPhase.of(field, 0, Job.SERIAL);
    assertEquals(0, phase[80][10], 1e-3);
    assertEquals(0, phase[80][180], 1e-3);
  }

  @Test
  void aPlateauOfOneTurnWithSoundSlopesKeepsItsHeight() {
    DoubleBinaryOperator plateau =
        (x, y) -> 2 * Math.PI * Math.max(0, Math.min(1, (50 - Math.hypot(x - 96, y - 80)) / 12));
    float[][] phase = ObjectPhase.of(Phantom.field(Phantom.CLEAR, plateau), 0, Job.SERIAL);
    assertEquals(0, Phantom.error(phase, plateau), 1e-3);
  }

  @Test
  void theEdgesOfACutFieldDoNotRing() {
    DoubleBinaryOperator ramp = (x, y) -> 1 + x / Phantom.WIDTH - 0.5 * y / Phantom.HEIGHT;
    ComplexGrid field =
        Sidebands.crop(
            Phantom.field(ramp, Phantom.FLAT).re, new Sideband(0, 0, 60, 45), Workers.SERIAL);
    double before = Phantom.error(field.re, ramp);
    EdgeRinging.remove(field, Phantom.WIDTH, Phantom.HEIGHT);
    assertTrue(Phantom.error(field.re, ramp) < before / 10, "it was " + before);
  }
}
