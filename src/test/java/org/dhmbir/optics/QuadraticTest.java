package org.dhmbir.optics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class QuadraticTest {
  private static final Aperture WEDGE = new Aperture(50, 30, (x, y) -> x > y);

  @Test
  void aLevelledQuadraticHasNoTiltAndFitsBack() {
    float[][] phase = new float[30][50];
    Quadratic.level(0.01, -0.02, 0.03, WEDGE).addTo(phase);
    Tilt tilt = Tilt.fit(phase, WEDGE);
    Quadratic fit = Quadratic.fit(phase, WEDGE);
    // Single precision on some tens of radians.
    assertEquals(
        0, Math.abs(tilt.piston()) + Math.abs(tilt.slopeX()) + Math.abs(tilt.slopeY()), 1e-4);
    assertEquals(0.01, fit.xx(), 1e-6);
    assertEquals(-0.02, fit.xy(), 1e-6);
    assertEquals(0.03, fit.yy(), 1e-6);
  }

  @Test
  void stretchingKeepsThePhaseAtEachPlace() {
    Quadratic coarse = Quadratic.level(0.01, -0.02, 0.03, WEDGE);
    assertEquals(coarse.at(7, 11), coarse.stretched(4, 2.5).at(28, 27.5), 1e-12);
  }
}
