package org.dhmbir.estimate.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.control.Monitor;
import org.dhmbir.control.Workers;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Focus;
import org.dhmbir.quality.ImageScore;
import org.dhmbir.quality.PhaseScore;
import org.dhmbir.simulate.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PaperEmTest {
  private static final PaperParameters SHORT =
      PaperParameters.defaults()
          .with(PaperParameter.RESTARTS, 30)
          .with(PaperParameter.FINAL_ITERATIONS, 30);

  @Test
  void focusesAFieldThatTheBinsDoNotDivide() {
    Simulated data = Simulated.bars(95, 80, 6, 10, 1);
    PaperEm.Result result =
        PaperEm.solve(data.problem(), SHORT.with(PaperParameter.BINNING, 3), Job.SERIAL);
    float[][] phase = result.estimate().phase();

    assertTrue(data.strehl(new float[80][95]) < 0.3);
    assertTrue(data.strehl(phase) > 0.85 * PhaseScore.fittingLimit(6, 80 / 3.0));
    // A patch that is a turn off would lift the plain difference far above the wrapped one.
    float[][] difference = data.finitePhase();
    for (int y = 0; y < phase.length; y++) {
      Rows.addScaled(difference[y], -1, phase[y]);
    }
    assertTrue(Grids.dot(difference, difference) / data.problem().aperture().area() < 0.3);
    ImageScore image = ImageScore.of(result.reflectance(), data.shot().reflectance(), Job.SERIAL);
    assertEquals(List.of(0, 0), List.of(image.shiftX(), image.shiftY()));
    assertTrue(image.nrmse() < 0.65, "speckle alone gives 0.71");
  }

  @Test
  void looksShareOnePhase() {
    Simulated one = Simulated.bars(64, 48, 4, 0.3, 1);
    Simulated many = Simulated.bars(64, 48, 4, 0.3, 8);
    double single = one.strehl(PaperEm.solve(one.problem(), SHORT, Job.SERIAL).estimate().phase());
    double joint = many.strehl(PaperEm.solve(many.problem(), SHORT, Job.SERIAL).estimate().phase());
    assertTrue(joint > 0.7 && joint > single + 0.1, single + " and " + joint);
  }

  @Test
  void threadsChangeNothing() {
    Problem problem = Simulated.bars(250, 150, 6, 3, 1).problem();
    PaperParameters brief =
        SHORT
            .with(PaperParameter.RESTARTS, 3)
            .with(PaperParameter.RESTART_ITERATIONS, 2)
            .with(PaperParameter.FINAL_ITERATIONS, 2);
    PaperEm.Result serial = PaperEm.solve(problem, brief, Job.SERIAL);
    try (Workers workers = new Workers(3)) {
      PaperEm.Result parallel = PaperEm.solve(problem, brief, new Job(workers, Monitor.NONE));
      assertArrayEquals(serial.estimate().phase(), parallel.estimate().phase());
      assertArrayEquals(serial.reflectance(), parallel.reflectance());
    }
  }

  @Test
  void finalStageEndsAtTheToleranceOrTheCap() {
    Problem problem = Simulated.bars(32, 24, 2, 10, 1).problem();
    PhaseEstimate capped =
        PaperEm.solve(problem, SHORT.with(PaperParameter.TOLERANCE, 0), Job.SERIAL).estimate();
    assertEquals("reached the limit of 30 final iterations", capped.stopReason());
    assertEquals(30 + 30, capped.costs().size());
    PhaseEstimate settled =
        PaperEm.solve(problem, SHORT.with(PaperParameter.TOLERANCE, 0.05), Job.SERIAL).estimate();
    assertTrue(settled.stopReason().contains("tolerance") && settled.costs().size() < 50);
  }

  @ParameterizedTest
  @EnumSource(PaperParameter.class)
  void everyParameterTakesEffect(PaperParameter parameter) {
    Problem problem = Simulated.bars(24, 18, 2, 10, 1).problem();
    PaperParameters base =
        SHORT
            .with(PaperParameter.RESTARTS, 5)
            .with(PaperParameter.KERNEL, 0.8)
            .with(PaperParameter.PHASE_KERNEL, 0.8);
    double value =
        switch (parameter) {
          case TOLERANCE -> 0.5;
          case P, Q -> 1.5;
          default -> base.get(parameter) / 2 + (parameter == PaperParameter.RESTARTS ? 0.5 : 0);
        };
    assertFalse(
        Arrays.deepEquals(
            PaperEm.solve(problem, base, Job.SERIAL).reflectance(),
            PaperEm.solve(problem, base.with(parameter, value), Job.SERIAL).reflectance()));
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "1e-12, 1000", "50, 2"})
  void extremesStayFinite(double noise, int binning) {
    Problem problem = Simulated.bars(20, 17, 2, 10, 1).problem().withNoise(noise);
    PaperEm.Result result =
        PaperEm.solve(problem, SHORT.with(PaperParameter.BINNING, binning), Job.SERIAL);
    assertTrue(Double.isFinite(Grids.mean(result.estimate().phase())));
    assertTrue(Grids.mean(result.reflectance()) > 0 && Grids.mean(result.reflectance()) < 10);
  }

  @Test
  void stageAloneRemovesSpeckleAndKeepsTheScale() {
    Simulated data = Simulated.bars(128, 112, 4, 10, 4);
    float[][] phase = data.finitePhase();
    float[][] truth = data.shot().reflectance();
    float[][] smooth = QggmrfStage.reflectance(data.problem(), phase, SHORT, Job.SERIAL);
    float[][] raw = new Focus(phase, Workers.SERIAL).intensity(data.problem().looks());
    assertTrue(
        ImageScore.of(smooth, truth, Job.SERIAL).nrmse()
            < ImageScore.of(raw, truth, Job.SERIAL).nrmse() - 0.03);
    // A strong prior trims bright speckles, so the scale is checked under a faint one. About 8000
    // lit speckles leave an error of 1 %; without the 1 / mean(a) the ratio would be 0.69.
    PaperParameters faint = SHORT.with(PaperParameter.GAMMA, 0.01);
    float[][] free = QggmrfStage.reflectance(data.problem(), phase, faint, Job.SERIAL);
    assertEquals(1, Grids.mean(free) * data.power() / Grids.mean(truth), 0.05);
  }

  @Test
  void stopsWhenCancelled() {
    Monitor cancelling =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return true;
          }
        };
    Problem problem = Simulated.bars(20, 17, 2, 10, 1).problem();
    assertThrows(
        CancellationException.class,
        () -> PaperEm.solve(problem, SHORT, new Job(Workers.SERIAL, cancelling)));
  }

  @Test
  void seamsCloseByWholeTurnsAndBridgeDarkBins() {
    float[][] bins = new float[9][14];
    Aperture lit = new Aperture(14, 9, (x, y) -> x != 6 && y > 0);
    for (int y = 0; y < 9; y++) {
      for (int x = 0; x < 14; x++) {
        double turns = x > 6 ? -2 : x > 2 && y > 4 ? 1 : 0;
        bins[y][x] = lit.contains(x, y) ? (float) (0.9 * x - 0.5 * y + 2 * Math.PI * turns) : 99;
      }
    }
    Seams.close(bins, lit);
    for (int y = 1; y < 9; y++) {
      for (int x = 0; x < 14; x++) {
        assertEquals(0.9 * x - 0.5 * y, bins[y][x], lit.contains(x, y) ? 1e-5 : 1);
      }
    }
  }

  @Test
  void printedValuesAreThoseOfThePaper() {
    assertEquals(
        "paper-gamma=2.0 paper-p=1.1 paper-q=2.0 paper-threshold=0.1 paper-kernel=0.1"
            + " paper-restart-gamma=2.0 paper-restart-kernel=0.8 paper-sigma-phi=0.1"
            + " paper-phase-kernel=0.1 paper-binning=2.0 paper-restarts=200.0"
            + " paper-restart-iterations=10.0 paper-tolerance=1.0E-4 paper-final-iterations=1000.0"
            + " paper-search-share=0.0 paper-search-noise=1.0 paper-search-sigma-phi=1.2",
        PaperParameters.printed().toString());
  }

  @ParameterizedTest
  @CsvSource({"GAMMA, 0", "P, 0.5", "Q, 1.05", "BINNING, 1.5", "SIGMA_PHI, NaN", "RESTARTS, -1"})
  void badValuesAreRefusedByName(PaperParameter parameter, double value) {
    InputException refusal =
        assertThrows(InputException.class, () -> SHORT.with(parameter, value).checkTogether());
    assertTrue(refusal.getMessage().contains(parameter.key() + " is"), refusal.getMessage());
  }
}
