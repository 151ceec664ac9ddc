package org.dhmbir.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Aperture;
import org.dhmbir.simulate.Target;
import org.junit.jupiter.api.Test;

class ScoresTest {
  private static final int WIDTH = 60;
  private static final int HEIGHT = 45;
  private static final Aperture PUPIL = Aperture.inscribed(WIDTH, HEIGHT);

  private interface Surface {
    double at(double x, double y);
  }

  @Test
  void pistonTiltAndWholeTurnsCostNothing() {
    float[][] truth = sample((x, y) -> x * y / 50, PUPIL, 1);
    float[][] estimate =
        sample(
            (x, y) -> x * y / 50 + 2 + 0.333 * x - 1.27 * y + (x > 20 ? 2 * Math.PI : 0), PUPIL, 1);
    PhaseScore score = PhaseScore.of(estimate, truth, Job.SERIAL);
    assertEquals(1, score.strehl(), 2e-4);
    assertEquals(0, score.residualRms(), 1e-4);
    assertTrue(Float.isNaN(score.residual()[0][0]));
  }

  @Test
  void aRippleGivesItsBesselFunction() {
    Aperture full = Aperture.full(WIDTH, HEIGHT);
    float[][] ripple = sample((x, y) -> Math.cos(2 * Math.PI * (x + 0.5) / 10) + 0.1 * y, full, 1);
    PhaseScore score = PhaseScore.of(ripple, new float[HEIGHT][WIDTH], Job.SERIAL);
    // J0(1)², and the RMS of a cosine.
    assertEquals(0.765198 * 0.765198, score.strehl(), 2e-4);
    assertEquals(Math.sqrt(0.5), score.residualRms(), 1e-4);
    assertEquals(Math.cos(Math.PI / 10), score.residual()[7][0], 1e-4);
  }

  @Test
  void nanInTheEstimateCorrectsNothing() {
    float[][] truth = sample((x, y) -> x * y / 50, PUPIL, 1);
    float[][] unknown = sample((x, y) -> Double.NaN, PUPIL, 1);
    assertEquals(
        PhaseScore.of(new float[HEIGHT][WIDTH], truth, Job.SERIAL).strehl(),
        PhaseScore.of(unknown, truth, Job.SERIAL).strehl());
    assertThrows(InputException.class, () -> PhaseScore.of(truth, unknown, Job.SERIAL));
  }

  @Test
  void aFinerTruthSpansTheSameFrame() {
    Surface surface = (x, y) -> x * x / 40 - y * y * y / 900;
    float[][] fine = sample(surface, Aperture.full(3 * WIDTH, 3 * HEIGHT), 3);
    float[][] coarse = sample(surface, Aperture.full(WIDTH, HEIGHT), 1);
    assertEquals(1, PhaseScore.of(coarse, fine, Job.SERIAL).strehl(), 1e-6);
  }

  @Test
  void fittingLimitIsEquation33() {
    assertEquals(Math.exp(-1.26), PhaseScore.fittingLimit(128, 128), 1e-12);
    assertEquals(0.8342, PhaseScore.fittingLimit(40, 128), 1e-4);
  }

  @Test
  void nrmseIgnoresScaleAndShift() {
    float[][] truth = Target.AIRCRAFT.draw(WIDTH, HEIGHT);
    float[][] moved = Grids.rolled(truth, 17, -4);
    Grids.scale(moved, 1e30f);
    ImageScore score = ImageScore.of(moved, truth, Job.SERIAL);
    assertEquals(List.of(-17, 4), List.of(score.shiftX(), score.shiftY()));
    assertEquals(0, score.nrmse(), 1e-6);
  }

  @Test
  void nrmseOfAHandCase() {
    float[][] truth = new float[5][6];
    float[][] estimate = new float[8][9];
    truth[2][3] = 3;
    truth[2][4] = 4;
    estimate[4][5] = 1;
    // The best scale is 4, which leaves the 3: an error of 3 / 5.
    assertEquals(0.6, ImageScore.of(estimate, truth, Job.SERIAL).nrmse(), 1e-6);
    assertEquals(0, ImageScore.of(estimate, truth, Job.SERIAL).shiftX());
    assertEquals(1, ImageScore.of(new float[5][6], truth, Job.SERIAL).nrmse());
    estimate[0][0] = Float.NaN;
    assertThrows(InputException.class, () -> ImageScore.of(estimate, truth, Job.SERIAL));
  }

  private static float[][] sample(Surface surface, Aperture aperture, double fineness) {
    float[][] plane = new float[aperture.height()][aperture.width()];
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; x < plane[y].length; x++) {
        plane[y][x] =
            aperture.contains(x, y) ? (float) surface.at(x / fineness, y / fineness) : Float.NaN;
      }
    }
    return plane;
  }
}
