package org.dhmbir;

import static org.dhmbir.Planes.SERIAL;
import static org.dhmbir.Planes.image;
import static org.dhmbir.Planes.rows;
import static org.dhmbir.Planes.strehl;
import static org.dhmbir.Planes.warns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import net.imglib2.view.Views;
import org.dhmbir.Settings.Correction;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.io.Refusals;
import org.dhmbir.numerics.Images;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Zernike;
import org.dhmbir.options.Options;
import org.dhmbir.quality.ImageScore;
import org.dhmbir.simulate.Pupil;
import org.dhmbir.simulate.Shot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The settings that choose estimators, and the images and inputs that go with them. */
class CorrectionsTest {
  /** Defocus, astigmatism and coma. */
  private static final Shot BENT =
      Planes.shots(Pupil.CIRCLE, Planes.modes(Map.of(4, 5.0, 6, 2.0, 7, 0.5)), 10, 1).get(0);

  private static Reconstruction solve(Settings settings) {
    return DhMbir.reconstruct(image(BENT.field()), settings);
  }

  @Test
  void eachCorrectionTakesOutWhatItNames() {
    Report none = solve(SERIAL.withCorrection(Correction.NONE)).report();
    assertEquals(0, none.rmsPhase());
    assertFalse(none.focused());
    Report focus = solve(SERIAL.withCorrection(Correction.FOCUS)).report();
    // Coma shifts the best focus by a little.
    assertEquals(5, focus.zernike().get(3), 0.4);
    assertEquals(0, focus.zernike().get(6), 0.05);
    assertEquals(Correction.FOCUS, focus.correction());
    assertEquals(
        0.5, solve(SERIAL.withCorrection(Correction.PUPIL)).report().zernike().get(6), 0.15);
  }

  @ParameterizedTest
  @CsvSource({"0,true", "2,false"})
  void aSlightBlurThatIsLeftInIsNotFocused(double defocus, boolean sharp) {
    Shot shot = Planes.shots(Pupil.CIRCLE, Planes.modes(Map.of(4, defocus)), 10, 1).get(0);
    Report report =
        DhMbir.reconstruct(image(shot.field()), SERIAL.withCorrection(Correction.NONE)).report();
    assertEquals(sharp, report.focused());
    assertEquals(sharp, report.expectedStrehl() > 0.3);
  }

  @ParameterizedTest
  @EnumSource(Settings.Prior.class)
  void everyPriorRemovesSpeckleAndKeepsThePicture(Settings.Prior prior) {
    Reconstruction result = solve(SERIAL.withPrior(prior));
    double speckled =
        ImageScore.of(
                Images.complex(result.correctedField(), 1).power(), BENT.reflectance(), Job.SERIAL)
            .nrmse();
    double smooth =
        ImageScore.of(rows(result.reflectance()), BENT.reflectance(), Job.SERIAL).nrmse();
    assertTrue(strehl(result, BENT) > 0.8);
    assertTrue(smooth < 0.85 * speckled, smooth + " against " + speckled);
    assertEquals(prior == Settings.Prior.LEARNED, result.image("uncertainty").isPresent());
  }

  @Test
  void thePhaseWithoutItsDefocusKeepsTheRest() {
    float[][] rest = rows(solve(SERIAL).image("phase-without-defocus").orElseThrow());
    Aperture aperture = new Aperture(96, 80, (x, y) -> !Float.isNaN(rest[y][x]));
    double[] modes = new Zernike(aperture, 3).fit(rest);
    assertEquals(0, modes[3], 0.15);
    assertEquals(2, modes[5], 0.2);
  }

  @Test
  void settingsThatContradictEachOtherAreRefused() {
    Map<String, Settings> refusals =
        Map.of(
            "correct path", SERIAL.withOption("shears", "0,0.4").withCorrection(Correction.PUPIL),
            "one screen", SERIAL.withMethod(Settings.Method.PAPER).withCorrection(Correction.PATH),
            "wavelength-nm", SERIAL.withOption("keep-distance", "true"));
    refusals.forEach((cause, settings) -> Refusals.assertRefused(() -> solve(settings), cause));
    assertThrows(InputException.class, () -> SERIAL.withOption("shears", "0,0"));
    assertThrows(InputException.class, () -> solve(SERIAL).image("nothing"));
  }

  @Test
  void anOptionByNameCanBeSetBackToItsDefault() {
    for (var given :
        Map.of(
                "crop",
                "0,0,32,32",
                "paper-gamma",
                "3",
                "paper-preset",
                "printed",
                "sharpening-order",
                "4",
                "aperture",
                "full")
            .entrySet()) {
      String usual =
          Options.all().stream()
              .filter(o -> o.key().equals(given.getKey()))
              .findFirst()
              .orElseThrow()
              .defaultValue();
      Settings changed = SERIAL.withOption(given.getKey(), given.getValue());
      assertEquals(given.getValue(), Options.format(changed.plan()).get(given.getKey()));
      assertEquals(SERIAL.toString(), changed.withOption(given.getKey(), usual).toString());
    }
  }

  @Test
  void twoChannelsBecomeAFieldAndAreNotSilentlyTwoFrames() {
    var parts = Views.stack(image(BENT.field().re), image(BENT.field().im));
    assertArrayEquals(
        rows(solve(SERIAL).phase()), rows(DhMbir.reconstruct(DhMbir.field(parts), SERIAL).phase()));
    assertTrue(warns(DhMbir.reconstruct(parts, SERIAL).report().warnings(), "two planes"));
  }

  @Test
  void aFileOpensAsOnTheCommandLine() {
    try (InputFile file = DhMbir.open(Path.of("test-images/aircraft-field.tif"))) {
      assertEquals(1, file.frames().size());
      assertFalse(Images.isReal(file.frames().get(0)));
    }
    Refusals.assertRefused(
        () -> DhMbir.open(Path.of("test-images/aircraft-field.tif"), Map.of("colour", "red")),
        "channel");
  }
}
