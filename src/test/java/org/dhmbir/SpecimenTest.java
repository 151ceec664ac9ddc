package org.dhmbir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.dhmbir.control.Monitor;
import org.dhmbir.estimate.specimen.Phantom;
import org.dhmbir.numerics.Cells;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Images;
import org.junit.jupiter.api.Test;

/** Smooth specimens through the library. */
class SpecimenTest {
  private static final Settings SMOOTH =
      Settings.defaults().withObject(Settings.ObjectKind.SMOOTH).withThreads(1);

  /** With these optics 1 mm of defocus is c = π λ z / p² = 393. */
  private static final Settings OPTICS = SMOOTH.withWavelengthNm(500).withPixelUm(2);

  private static final double C_PER_MM = Math.PI * 0.5 * 1000 / 4;

  /** What the iris takes from the edges of the bars leaves about half of this, in radians. */
  private static final double PHASE_ERROR = 0.1;

  private static final DoubleBinaryOperator CURVED =
      (x, y) -> 1e-3 * (Math.pow(x - 96, 2) + Math.pow(y - 80, 2));

  private static ComplexGrid image(double mm, int sign) {
    return Phantom.defocused(
        Phantom.field(Phantom::bars, (x, y) -> sign * Phantom.domes(x, y)), mm * C_PER_MM);
  }

  private static RandomAccessibleInterval<FloatType> frame(double mm, int sign) {
    return Phantom.hologram(image(mm, sign), CURVED, 1);
  }

  private static double phaseError(Reconstruction result, int sign) {
    float[][] phase = Images.real(result.image("object-phase").orElseThrow(), sign);
    return Phantom.error(phase, Phantom::domes);
  }

  private static void assertFails(Reconstruction result, String topic) {
    assertFalse(result.report().focused());
    assertTrue(result.report().warnings().get(0).startsWith(topic), result.report()::toJson);
    assertTrue(result.report().expectedStrehl() < 0.5, result.report()::toJson);
  }

  @Test
  void aDefocusedHologramGivesThePhaseTheIntensityAndTheDistance() {
    Reconstruction result = DhMbir.reconstruct(frame(2, 1), OPTICS);
    assertTrue(result.report().focused(), result.report()::toJson);
    assertEquals(0, phaseError(result, 1), PHASE_ERROR);
    assertEquals(2, result.report().distanceMm().orElseThrow(), 0.2);
    assertEquals(30 * 30, Cells.quantile(Images.real(result.reflectance(), 1), 0.5), 30);
  }

  @Test
  void aMaskFarFromABareSensorComesIntoFocus() {
    DoubleBinaryOperator holes = (x, y) -> (1 - Phantom.bars(x, y + 38)) / 0.7;
    ComplexGrid spread = Phantom.defocused(Phantom.field(holes, Phantom.FLAT), 4 * C_PER_MM);
    Reconstruction result = DhMbir.reconstruct(Phantom.hologram(spread, Phantom.FLAT, 1), OPTICS);
    assertEquals(4, result.report().distanceMm().orElseThrow(), 0.2);
  }

  @Test
  void cellsRiseFromEitherSidebandUnlessTheUserChooses() {
    Reconstruction found = DhMbir.reconstruct(frame(0, -1), SMOOTH);
    assertEquals(0, phaseError(found, 1), PHASE_ERROR);
    assertEquals(
        0, phaseError(DhMbir.reconstruct(frame(0, -1), SMOOTH.withTwin(true)), -1), PHASE_ERROR);
    Settings given = SMOOTH.withSideband(found.report().sideband().orElseThrow());
    assertEquals(0, phaseError(DhMbir.reconstruct(frame(0, -1), given), -1), PHASE_ERROR);
  }

  @Test
  void aComplexImageKeepsItsSignAndLosesItsCarrier() {
    ComplexGrid field = Phantom.times(image(-2, -1), Phantom.CLEAR, (x, y) -> Math.PI * (x + y));
    field.re[3][4] = Float.NaN;
    assertEquals(
        0, phaseError(DhMbir.reconstruct(Images.image(field, 1e-9), SMOOTH), -1), PHASE_ERROR);
  }

  @Test
  void aBackgroundRemovesWhatNoPolynomialCould() {
    DoubleBinaryOperator wavy =
        (x, y) -> CURVED.applyAsDouble(x, y) + Math.sin(x / 9) * Math.cos(y / 12);
    var empty = Phantom.hologram(Phantom.field(Phantom.CLEAR, (x, y) -> 2 + 0.01 * x), wavy, 2);
    var frame = Phantom.hologram(image(1, 1), wavy, 3);
    assertEquals(
        0, phaseError(DhMbir.reconstruct(frame, SMOOTH.withBackground(empty)), 1), PHASE_ERROR);
    assertTrue(phaseError(DhMbir.reconstruct(frame, SMOOTH), 1) > 3 * PHASE_ERROR);
  }

  @Test
  void aBackgroundWithoutFringesIsNamed() {
    var noise =
        Images.image(Phantom.noisy(Phantom.field(Phantom.CLEAR, Phantom.FLAT), 0.1, 4).re, 1);
    assertFails(DhMbir.reconstruct(frame(0, 1), SMOOTH.withBackground(noise)), "background:");
  }

  @Test
  void aDistanceThatIsKeptIsExactAndFindsItsOwnSign() {
    Settings kept = OPTICS.withDistanceMm(2).withOption("keep-distance", "true");
    for (int side : new int[] {1, -1}) {
      Reconstruction result = DhMbir.reconstruct(frame(2 * side, 1), kept);
      assertEquals(2, result.report().distanceMm().orElseThrow(), 1e-9);
      assertEquals(0, phaseError(result, 1), PHASE_ERROR);
    }
  }

  @Test
  void withoutCorrectionABlurredImageStaysSoAndSaysIt() {
    Reconstruction result =
        DhMbir.reconstruct(frame(4, 1), SMOOTH.withCorrection(Settings.Correction.NONE));
    assertFails(result, "out of focus:");
    assertEquals(0, result.report().rmsPhase());
  }

  @Test
  void speckleAndAnEmptyViewAreNotFocused() {
    ComplexGrid rough = Phantom.noisy(new ComplexGrid(Phantom.WIDTH, Phantom.HEIGHT), 2, 5);
    Reconstruction speckle =
        DhMbir.reconstruct(Phantom.hologram(Phantom.defocused(rough, 0), Phantom.FLAT, 6), SMOOTH);
    assertFalse(speckle.report().focused());
    assertTrue(speckle.report().warnings().get(0).contains("rough"), speckle.report()::toJson);
    var empty = Phantom.hologram(Phantom.field(Phantom.CLEAR, Phantom.FLAT), Phantom.FLAT, 7);
    assertFails(DhMbir.reconstruct(empty, SMOOTH), "no focal plane:");
  }

  @Test
  void theSmallestAndTheBlankestFieldsGiveFiniteResults() {
    for (double noise : new double[] {0, 1}) {
      ComplexGrid field = Phantom.noisy(new ComplexGrid(16, 23), noise, 8);
      Reconstruction result = DhMbir.reconstruct(Images.image(field, 1), SMOOTH);
      assertFalse(result.report().focused());
      assertTrue(result.report().toJson().contains("\"specimen\""));
      assertTrue(Double.isFinite(phaseError(result, 1)));
    }
  }

  @Test
  void aStackKeepsItsSignAndItsFocusUntilTheSpecimenMoves() {
    List<Reconstruction> results = new ArrayList<>();
    DhMbir.reconstructAll(
        List.of(frame(2, -1), frame(2.05, -1), frame(2, 1), frame(-2, -1)),
        OPTICS.withThreads(2),
        Monitor.NONE,
        (result, index) -> results.add(result));
    assertEquals(results.get(0).report().distanceMm(), results.get(1).report().distanceMm());
    assertEquals(0, phaseError(results.get(2), -1), PHASE_ERROR);
    assertEquals(0, phaseError(results.get(3), 1), PHASE_ERROR);
  }

  @Test
  void looksAreAveragedInPhase() {
    List<RandomAccessibleInterval<ComplexFloatType>> looks = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      double drift = i;
      ComplexGrid look =
          Phantom.times(image(0, 1), Phantom.CLEAR, (x, y) -> drift * (2 + 0.004 * y));
      looks.add(Images.image(Phantom.noisy(look, 0.1, i), 1));
    }
    double one = DhMbir.reconstruct(looks.get(0), SMOOTH).report().snr();
    assertEquals(4, DhMbir.reconstruct(Views.stack(looks), SMOOTH).report().snr() / one, 0.8);
  }
}
