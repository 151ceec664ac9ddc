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

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import net.imglib2.view.Views;
import org.dhmbir.Settings.Domain;
import org.dhmbir.Settings.Method;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.control.Monitor;
import org.dhmbir.control.Workers;
import org.dhmbir.estimate.paper.PaperParameter;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Images;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Focus;
import org.dhmbir.optics.Tilt;
import org.dhmbir.options.Options;
import org.dhmbir.prepare.pupil.PupilPower;
import org.dhmbir.simulate.Aberration;
import org.dhmbir.simulate.Pupil;
import org.dhmbir.simulate.Shot;
import org.dhmbir.simulate.Simulation;
import org.dhmbir.simulate.Simulator;
import org.dhmbir.simulate.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The library on complex fields. A Strehl ratio of 0.8 is the usual limit of "in focus". */
class DhMbirTest {
  private static final Shot SHOT =
      Planes.shots(Pupil.CIRCLE, Aberration.turbulence(8), 10, 1).get(0);
  private static final Reconstruction RESULT = DhMbir.reconstruct(image(SHOT.field()), SERIAL);

  @Test
  void findsThePhaseWithNoSetting() {
    assertTrue(strehl(RESULT, SHOT) > 0.8);
    assertTrue(RESULT.report().focused());
    assertEquals(List.of(), RESULT.report().warnings());
    assertTrue(Float.isNaN(RESULT.phase().getAt(0, 0).get()));
  }

  @Test
  void reportsTheNoiseAndTheTurbulence() {
    // 2,000 samples outside give the noise to 2 %, and light leaks; one screen gives D/r0 to 10 %.
    assertEquals(1, RESULT.report().noiseVariance() / SHOT.noiseVariance(), 0.1);
    assertEquals(1, RESULT.report().snr() / SHOT.snr(), 0.1);
    assertEquals(8, RESULT.report().dOverR0(), 2);
  }

  @Test
  void thePhaseHasNoTiltAndGivesTheCorrectedField() {
    Shot bent = Planes.shots(Pupil.CIRCLE, Planes.modes(Map.of(4, 14.0, 6, 4.0)), 10, 1).get(0);
    Reconstruction result = DhMbir.reconstruct(image(bent.field()), SERIAL);
    float[][] phase = rows(result.phase());
    Aperture aperture = new Aperture(96, 80, (x, y) -> !Float.isNaN(phase[y][x]));
    Tilt tilt = Tilt.remove(phase, aperture);
    assertEquals(0, Math.abs(tilt.piston()) + 96 * Math.hypot(tilt.slopeX(), tilt.slopeY()), 1e-3);
    ComplexGrid masked = bent.field().copy();
    PupilPower.mask(masked, aperture, 1);
    // Single precision on phases of tens of radians.
    assertEquals(
        0,
        Planes.difference(
            new Focus(phase, Workers.SERIAL).field(masked).power(),
            Images.complex(result.correctedField(), 1).power()),
        1e-3);
    assertEquals(
        0,
        Planes.difference(
            new Focus(new float[80][96], Workers.SERIAL).field(masked).power(),
            rows(result.uncorrected())),
        1e-3);
    // The pupil is known to half a sample in 40, and a coefficient goes with its square.
    assertEquals(14, result.report().zernike().get(3), 0.5);
    assertEquals(4, result.report().zernike().get(5), 0.3);
    assertTrue(result.report().dOverR0() < 3, "defocus is not turbulence");
  }

  @ParameterizedTest
  @ValueSource(ints = {-50, 50})
  void anyUnitsAnyContainerAnyOriginGiveTheSameResult(int exponent) {
    double unit = Math.scalb(1.0, exponent);
    var cells = new CellImgFactory<>(new ComplexDoubleType(), 17).create(80, 96);
    var view = Views.translate(Views.permute(cells, 0, 1), -7, 100);
    LoopBuilder.setImages(image(SHOT.field()), view)
        .forEachPixel(
            (from, to) -> to.set(unit * from.getRealDouble(), unit * from.getImaginaryDouble()));
    Reconstruction scaled = DhMbir.reconstruct(view, Settings.defaults().withThreads(3));
    assertArrayEquals(rows(RESULT.phase()), rows(scaled.phase()));
    assertEquals(
        0,
        Planes.difference(
            rows(RESULT.reflectance()), Images.real(scaled.reflectance(), unit * unit)),
        1e-6);
    assertArrayEquals(SHOT.field().re, Images.complex(view, unit).re, "the input is unchanged");
  }

  @ParameterizedTest
  @CsvSource({"16,16", "17,61", "131,16"})
  void theSmallestSizesGiveFiniteResults(int width, int height) {
    ComplexGrid field = Planes.noise(width, height);
    for (var data :
        List.<RandomAccessibleInterval<? extends ComplexType<?>>>of(
            image(field), image(field.re))) {
      Reconstruction result = DhMbir.reconstruct(data, SERIAL);
      assertTrue(Double.isFinite(Grids.mean(rows(result.reflectance()))));
      assertFalse(result.report().toJson().contains("NaN"));
      assertFalse(result.report().focused());
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodFocusesAndReportsTurbulence(Method method) {
    Shot shot =
        Planes.shots(
                Target.BARS.draw(64, 56),
                new Simulation(Pupil.CIRCLE, Aberration.turbulence(4), 20, 1, 2))
            .get(0);
    Settings settings =
        SERIAL.withMethod(method).withPaper(SERIAL.paper().with(PaperParameter.RESTARTS, 40));
    Reconstruction result = DhMbir.reconstruct(image(shot.field()), settings);
    // Sharpening fits speckle on so few samples; uncorrected, the ratio is 0.3.
    assertTrue(strehl(result, shot) > 0.5, "Strehl ratio " + strehl(result, shot));
    assertEquals(0, Math.log(result.report().dOverR0() / 4), Math.log(2));
  }

  @Test
  void looksFocusWhatIsTooDimForOne() {
    List<Shot> shots = Planes.shots(Pupil.CIRCLE, Aberration.turbulence(12), 0.5, 8);
    Reconstruction result = DhMbir.reconstruct(Planes.fields(shots), SERIAL);
    assertTrue(strehl(result, shots.get(0)) > 0.8);
    assertTrue(result.report().focused());
    assertEquals("looks", Options.fromReport(result.report().toJson()).get("frames"));
  }

  @Test
  void anImageInFocusStaysInFocus() {
    Shot shot = Planes.shots(Pupil.CIRCLE, Aberration.turbulence(0), 3, 1).get(0);
    Reconstruction result = DhMbir.reconstruct(image(shot.field()), SERIAL);
    assertTrue(strehl(result, shot) > 0.95);
    assertTrue(result.report().focused());
    assertEquals(strehl(result, shot), result.psf().getAt(48, 40).get(), 0.02);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aComplexImageGivesThePhaseOfItsPupil(boolean baseband) {
    ComplexGrid pupil = baseband ? SHOT.field().rolled(-48, -40) : SHOT.field();
    ComplexGrid blurred = new Focus(new float[80][96], Workers.SERIAL).field(pupil);
    Reconstruction result = DhMbir.reconstruct(image(blurred), SERIAL.withDomain(Domain.IMAGE));
    // Rounding alone takes the solver along another path.
    assertEquals(strehl(RESULT, SHOT), strehl(result, SHOT), 0.02);
  }

  @ParameterizedTest
  @ValueSource(floats = {0, Float.NaN})
  void aBlankOutsideLeavesTheNoiseToTheImage(float blank) {
    Shot shot = Planes.shots(Pupil.ANNULUS, Aberration.turbulence(5), 2, 1).get(0);
    ComplexGrid field = shot.field().copy();
    for (int i = 0; i < 96 * 80; i++) {
      if (Float.isNaN(shot.phase()[i / 96][i % 96])) {
        field.re[i / 96][i % 96] = blank;
        field.im[i / 96][i % 96] = 0;
      }
    }
    Reconstruction result = DhMbir.reconstruct(image(field), SERIAL);
    assertTrue(Float.isNaN(result.phase().getAt(48, 40).get()));
    // Some 1,000 dark speckles, beside bars whose side lobes reach them.
    assertEquals(1, result.report().noiseVariance() / shot.noiseVariance(), 0.2);
  }

  @Test
  void lightOutsideAMaskIsNotTakenForNoise() {
    var mask = image(Aperture.circle(96, 80, 48, 40, 28).mask());
    Reconstruction result = DhMbir.reconstruct(image(SHOT.field()), SERIAL.withApertureMask(mask));
    assertTrue(Float.isNaN(result.phase().getAt(48, 10).get()));
    // The mean outside the mask is eight times the noise.
    assertEquals(1, result.report().noiseVariance() / SHOT.noiseVariance(), 1);
  }

  @Test
  void noiseIsNotFocused() {
    Report report = DhMbir.reconstruct(image(Planes.noise(96, 80)), SERIAL).report();
    assertFalse(report.focused());
    assertTrue(warns(report.warnings(), "no structure"));
  }

  @Test
  void aBlurredGlowIsNotTakenForASharpOne() {
    float[][] glow = new float[80][96];
    for (int y = 0; y < glow.length; y++) {
      for (int x = 0; x < glow[y].length; x++) {
        glow[y][x] = (float) Math.exp(-Math.pow(Math.hypot(x - 48, y - 40) / 60, 2));
      }
    }
    Simulation simulation = new Simulation(Pupil.CIRCLE, Aberration.turbulence(8), 30, 1, 1);
    Shot shot = new Simulator(glow, simulation, Job.SERIAL).next(Job.SERIAL);
    Report report = DhMbir.reconstruct(image(shot.field()), SERIAL).report();
    assertFalse(report.focused());
    assertTrue(warns(report.warnings(), "no detail"), report.warnings().toString());
  }

  @Test
  void warnsOfWrongUnitsAndOfASmoothSpecimen() {
    Settings wrong =
        SERIAL.withWavelengthNm(0.633).withPixelUm(5e-6).withNoiseVariance(1e9).withTwin(true);
    List<String> warnings = DhMbir.reconstruct(image(SHOT.field()), wrong).report().warnings();
    assertTrue(
        warns(warnings, "wavelength")
            && warns(warnings, "pixel pitch")
            && warns(warnings, "noise"));
    assertTrue(warns(warnings, "unused settings"));
    ComplexGrid smooth = Planes.noise(64, 48);
    for (int i = 0; i < 64 * 48; i++) {
      smooth.re[i / 64][i % 64] += (float) (20 * Math.cos(Math.sin(i % 64 / 9.0)));
      smooth.im[i / 64][i % 64] += (float) (20 * Math.sin(Math.sin(i % 64 / 9.0)));
    }
    for (Domain domain : Domain.values()) {
      assertTrue(
          warns(
              DhMbir.reconstruct(
                      image(smooth),
                      SERIAL.withDomain(domain).withObject(Settings.ObjectKind.ROUGH))
                  .report()
                  .warnings(),
              "smooth specimen"),
          domain.name());
    }
  }

  @Test
  void progressRisesToOneAndCancellingStops() {
    List<Double> fractions = new ArrayList<>();
    class Watch implements Monitor {
      double stopAt = 2;

      @Override
      public void progress(double fraction, String stage) {
        fractions.add(fraction);
      }

      @Override
      public boolean cancelled() {
        return !fractions.isEmpty() && fractions.get(fractions.size() - 1) > stopAt;
      }
    }
    Watch watch = new Watch();
    DhMbir.reconstruct(image(SHOT.camera()), SERIAL, watch);
    for (int i = 1; i < fractions.size(); i++) {
      assertTrue(fractions.get(i) > fractions.get(i - 1) - 1e-9, "step " + i + " of " + fractions);
    }
    assertEquals(1, fractions.get(fractions.size() - 1));
    fractions.clear();
    watch.stopAt = 0.2;
    assertThrows(
        CancellationException.class, () -> DhMbir.reconstruct(image(SHOT.field()), SERIAL, watch));
  }

  @Test
  void refusesWhatItCannotUse() {
    refused("at least 16", ArrayImgs.complexFloats(15, 40), SERIAL);
    refused("x and y", ArrayImgs.complexFloats(400), SERIAL);
    refused("x and y", ArrayImgs.complexFloats(16, 16, 2, 2), SERIAL);
    refused("only zeros", ArrayImgs.complexFloats(32, 20), SERIAL);
    refused("one value", ArrayImgs.unsignedShorts(32, 20), SERIAL);
    refused("scale them", Images.image(SHOT.field(), 1e25), SERIAL);
    refused("96 by 80", image(SHOT.field()), SERIAL.withApertureMask(ArrayImgs.bytes(80, 96)));
    refused("too few", image(SHOT.field()), SERIAL.withApertureMask(ArrayImgs.bytes(96, 80)));
    refused("384 by 320", image(SHOT.camera()), SERIAL.withSideband(new Window(0, 0, 400, 64)));
    refused("same camera", image(SHOT.camera()), SERIAL.withReference(ArrayImgs.bytes(96, 80)));
    var vast =
        Views.interval(
            Views.extendPeriodic(image(SHOT.field())), new long[2], new long[] {16000, 16000});
    refused("-Xmx", Views.addDimension(vast, 1, 10_000), SERIAL);
  }

  private static void refused(
      String cause, RandomAccessibleInterval<? extends ComplexType<?>> data, Settings settings) {
    String message =
        assertThrows(InputException.class, () -> DhMbir.reconstruct(data, settings)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
