package org.dhmbir.estimate.specimen;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleBinaryOperator;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Tilt;
import org.junit.jupiter.api.Test;

class ReferenceWaveTest {
  /** Its slope spans 80 % of what the samples can hold. */
  private static final Quadratic STRONG =
      new Quadratic(0.013, -0.002, 0.01, new Tilt(2, -2.1, 1.9));

  private static double errorAfter(ComplexGrid field, DoubleBinaryOperator truth) {
    return Phantom.error(ObjectPhase.of(field, 0, Job.SERIAL), truth);
  }

  @Test
  void aStrongCurvatureIsFoundBehindASpecimenAndNoise() {
    ComplexGrid field =
        Phantom.noisy(
            Phantom.field(Phantom::bars, (x, y) -> Phantom.domes(x, y) + STRONG.at(x, y)), 0.3, 1);
    Quadratic found = ReferenceWave.find(field);
    for (int x = 0; x <= Phantom.WIDTH; x += Phantom.WIDTH / 2) {
      for (int y = 0; y <= Phantom.HEIGHT; y += Phantom.HEIGHT / 2) {
        assertEquals(0, Fields.wrapped(found.at(x, y) - STRONG.at(x, y)), 0.05);
      }
    }
  }

  @Test
  void aStepThatFillsHalfTheViewIsNotTakenForTilt() {
    ComplexGrid field =
        Phantom.noisy(Phantom.field(Phantom.CLEAR, (x, y) -> x > 100 ? 1 : 0), 0.02, 2);
    Quadratic found = ReferenceWave.find(field);
    assertEquals(0, found.at(Phantom.WIDTH, 80) - found.at(0, 80), 0.05);
  }

  @Test
  void anAberratedBackgroundGetsMoreTerms() {
    DoubleBinaryOperator spherical = (x, y) -> 8 * Math.pow(Math.hypot(x - 90, y - 70) / 120, 4);
    ComplexGrid field =
        Phantom.field(Phantom.CLEAR, (x, y) -> Phantom.domes(x, y) + spherical.applyAsDouble(x, y));
    new BackgroundFit(Phantom.noisy(field, 0.02, 3)).best().removeFrom(field);
    assertEquals(0.02, errorAfter(field, Phantom::domes), 0.01);
  }

  @Test
  void aCellThatFillsMostOfTheViewIsLeftWhole() {
    DoubleBinaryOperator cell =
        (x, y) -> 5 * Math.pow(Math.max(0, 1 - Math.pow(Math.hypot(x - 96, y - 80) / 78, 2)), 2);
    ComplexGrid field = Phantom.noisy(Phantom.field(Phantom.CLEAR, cell), 0.02, 4);
    new BackgroundFit(field).best().removeFrom(field);
    assertEquals(0.02, errorAfter(field, cell), 0.02);
  }

  @Test
  void theFastAngleIsTheLibrarys() {
    for (double angle = -3.14; angle < 3.14; angle += 0.01) {
      assertEquals(angle, Fields.angle((float) Math.cos(angle), (float) Math.sin(angle)), 2e-5);
    }
  }
}
