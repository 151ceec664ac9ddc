package org.dhmbir;

import static org.dhmbir.Planes.SERIAL;
import static org.dhmbir.Planes.image;
import static org.dhmbir.Planes.rows;
import static org.dhmbir.Planes.warns;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.dhmbir.Settings.Domain;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Images;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Focus;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.prepare.pupil.PupilPower;
import org.dhmbir.quality.ImageScore;
import org.dhmbir.simulate.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Camera frames of 384 × 320 pixels, in which the bar chart takes 96 × 80 bins. */
class CameraTest {
  private static final int WIDTH = 384;
  private static final int HEIGHT = 320;
  private static final Window WINDOW = new Window(100, 70, 96, 80);
  private static final float[][] SCENE = Target.BARS.draw(96, 80);
  private static final DoubleBinaryOperator EVEN = (x, y) -> 100;

  /** Speckle of the scene in the middle of a frame-sized grid. */
  private static ComplexGrid object() {
    ComplexGrid speckle = Planes.noise(96, 80);
    ComplexGrid object = new ComplexGrid(WIDTH, HEIGHT);
    for (int y = 0; y < 80; y++) {
      for (int x = 0; x < 96; x++) {
        object.re[120 + y][144 + x] = speckle.re[y][x] * (float) Math.sqrt(SCENE[y][x]);
        object.im[120 + y][144 + x] = speckle.im[y][x] * (float) Math.sqrt(SCENE[y][x]);
      }
    }
    return object;
  }

  /** The object's wave on the camera, with an RMS amplitude and a phase error. */
  private static ComplexGrid wave(double amplitude, double xx, double xy, double yy) {
    ComplexGrid wave = object().rolled(WIDTH / 2, HEIGHT / 2);
    new Fft2(WIDTH, HEIGHT, Workers.SERIAL).forward(wave);
    float scale = (float) (amplitude / Math.sqrt(Grids.mean(wave.power())));
    Grids.scale(wave.re, scale);
    Grids.scale(wave.im, scale);
    Quadratic.level(-xx, -xy, -yy, Aperture.full(WIDTH, HEIGHT)).removeFrom(wave, Workers.SERIAL);
    return wave;
  }

  /** |R + wave · exp(j carrier)|² with noise of 100 counts. */
  private static float[][] frame(
      ComplexGrid wave, int carrierX, int carrierY, DoubleBinaryOperator reference) {
    Random random = new Random(carrierX);
    float[][] frame = new float[HEIGHT][WIDTH];
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        double turn =
            2 * Math.PI * ((double) carrierX * x / WIDTH + (double) carrierY * y / HEIGHT);
        double re = wave.re[y][x] + reference.applyAsDouble(x, y) * Math.cos(turn);
        double im = wave.im[y][x] - reference.applyAsDouble(x, y) * Math.sin(turn);
        frame[y][x] = (float) (re * re + im * im + 100 * random.nextGaussian());
      }
    }
    return frame;
  }

  private static float[][] plainFrame() {
    return frame(wave(0.5, 0, 0, 0), WINDOW.x(), WINDOW.y(), EVEN);
  }

  private static double error(float[][] frame, Settings settings) {
    Reconstruction result = DhMbir.reconstruct(image(frame), settings.withSideband(WINDOW));
    return ImageScore.of(rows(result.reflectance()), SCENE, Job.SERIAL).nrmse();
  }

  @ParameterizedTest
  @CsvSource({
    "100,70,0.5",
    "-110,60,0.5",
    "0,100,0.5",
    "120,0,0.1",
    "180,90,0.5",
    "60,10,0.5",
    "130,100,100"
  })
  void findsTheSidebandOnAnAxisPastNyquistInDimLightAndBesideAHalo(int x, int y, double amplitude) {
    Demodulation found =
        DhMbir.demodulate(image(frame(wave(amplitude, 0, 0, 0), x, y, EVEN)), SERIAL);
    Window window = found.window();
    int sign = 3.0 * x / WIDTH + (double) y / HEIGHT > 0 ? 1 : -1;
    // The bars fill about 0.85 of their 96 × 80 bins.
    assertTrue(Math.abs(window.x() - sign * x) + 40 <= window.width() / 2, window.toString());
    assertTrue(Math.abs(window.y() - sign * y) + 32 <= window.height() / 2, window.toString());
    assertTrue(window.width() <= 160 && window.height() <= 144, window.toString());
    assertEquals(List.of(), found.warnings());
  }

  @Test
  void theFieldSamplesTheWaveAndTheTwinIsItsConjugate() {
    ComplexGrid wave = wave(3, 0, 0, 0);
    var frame = image(frame(wave, WINDOW.x(), WINDOW.y(), EVEN));
    for (int sign : new int[] {1, -1}) {
      Demodulation found = DhMbir.demodulate(frame, SERIAL.withSideband(WINDOW).withTwin(sign < 0));
      assertEquals(sign * WINDOW.x(), found.window().x());
      float[][] expected = new float[80][96];
      for (int i = 0; i < 96 * 80; i++) {
        expected[i / 96][i % 96] = sign * 100 * wave.im[i / 96 * 4][i % 96 * 4];
      }
      // The noise is 25 counts a sample against a signal of 300.
      assertEquals(0, Planes.difference(expected, Images.complex(found.field(), 1).im), 0.1);
    }
  }

  @Test
  void findsTheDistanceAndTheAstigmatismAndCalibrates() {
    double c = Math.PI * 5 * 5 / (0.5 * 100_000);
    var frame = image(frame(wave(1, 1.2 * c, 0.3 * c, 0.8 * c), WINDOW.x(), WINDOW.y(), EVEN));
    Reconstruction result =
        DhMbir.reconstruct(frame, SERIAL.withWavelengthNm(500).withPixelUm(5).withDistanceMm(300));
    Report report = result.report();
    Window window = report.sideband().orElseThrow();
    // One percent of this curvature is half a radian at the frame's edge.
    assertEquals(100, report.distanceMm().orElseThrow(), 1);
    Quadratic found =
        Quadratic.fit(rows(result.phase()), Aperture.full(window.width(), window.height()))
            .stretched((double) WIDTH / window.width(), (double) HEIGHT / window.height());
    assertEquals(1.2 * c, found.xx(), 0.01 * c);
    assertEquals(0.3 * c, found.xy(), 0.01 * c);
    assertEquals(
        0.5 * 100_000 / (WIDTH * 5), report.reflectancePixel().orElseThrow().widthUm(), 0.3);
    assertEquals(
        0.5 * 100_000 / (HEIGHT * 5), report.reflectancePixel().orElseThrow().heightUm(), 0.3);
    assertEquals((double) HEIGHT / WIDTH, report.pixelAspect(), 1e-12);
    assertEquals(5.0 * WIDTH / window.width(), report.phasePixel().orElseThrow().widthUm(), 1e-9);
    assertTrue(report.focused() && report.dOverR0() < 3 && warns(report.warnings(), "distance"));
  }

  @Test
  void defectsGapsAndUnevenLightCostLittle() {
    double clean = error(plainFrame(), SERIAL);
    float[][] frame =
        frame(
            wave(0.5, 0, 0, 0),
            WINDOW.x(),
            WINDOW.y(),
            (x, y) -> 130 * Math.exp(-Math.pow(Math.hypot(x - 150, y - 190) / 280, 2)));
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      frame[random.nextInt(HEIGHT)][random.nextInt(WIDTH)] =
          new float[] {0, 65535, Float.NaN}[i % 3];
    }
    // Unrepaired, the hot pixels alone would raise the noise 250 times.
    assertEquals(clean, error(frame, SERIAL), 0.05);
  }

  @Test
  void aStopThatShadowsTheReferenceBecomesTheAperture() {
    float[][] frame = plainFrame();
    Aperture stop = Aperture.circle(WIDTH, HEIGHT, 190, 160, 150);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      frame[i / WIDTH][i % WIDTH] *= stop.contains(i % WIDTH, i / WIDTH) ? 1 : 0.01f;
    }
    Report report = DhMbir.reconstruct(image(frame), SERIAL).report();
    assertTrue(report.focused());
    // The rim, up to two cells of 4 pixels, goes with the shadow.
    assertEquals(stop.fill(), report.findings().geometry().fill(), 0.06);
  }

  @Test
  void aReferenceFrameRemovesItsOwnFringes() {
    DoubleBinaryOperator etalon = (x, y) -> 100 + 2 * Math.cos(1.7 * x + 1.3 * y);
    float[][] frame = frame(wave(0.5, 0, 0, 0), WINDOW.x(), WINDOW.y(), etalon);
    float[][] alone = frame(new ComplexGrid(WIDTH, HEIGHT), 0, 0, etalon);
    Grids.scale(alone, 0.4f);
    assertTrue(error(frame, SERIAL) > 0.9);
    assertEquals(
        error(plainFrame(), SERIAL), error(frame, SERIAL.withReference(image(alone))), 0.08);
  }

  @Test
  void theSidebandOfAnImagePlaneHologramIsThePupil() {
    // A round pupil covers as many bins along each side as the frame has pixels.
    ComplexGrid pupil = wave(4, 0, 0, 0);
    Aperture stop =
        new Aperture(WIDTH, HEIGHT, (x, y) -> Math.hypot((x - 192) / 1.2, y - 160) <= 40);
    PupilPower.mask(pupil, stop, 1);
    float[][] defocus = new float[HEIGHT][WIDTH];
    Quadratic.level(-0.01 / 1.44, 0, -0.01, stop).addTo(defocus);
    ComplexGrid blurred =
        new Focus(Grids.rolled(defocus, WIDTH / 2, HEIGHT / 2), Workers.SERIAL)
            .field(pupil.rolled(WIDTH / 2, HEIGHT / 2));
    Reconstruction result =
        DhMbir.reconstruct(image(frame(blurred, 110, 90, EVEN)), SERIAL.withDomain(Domain.IMAGE));
    assertEquals(80, result.report().findings().geometry().aperture().height(), 2);
    // c r² over a radius of 40 is Noll's defocus of c · 40² / √12.
    assertEquals(0.01 * 1600 / Math.sqrt(12), result.report().zernike().get(3), 0.3);
  }

  @Test
  void warnsOfSaturationOverlapAndNoFringes() {
    float[][] clipped = frame(wave(30, 0, 0, 0), WINDOW.x(), WINDOW.y(), EVEN);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      clipped[i / WIDTH][i % WIDTH] = Math.min(clipped[i / WIDTH][i % WIDTH], 18_000);
    }
    assertTrue(warns(DhMbir.demodulate(image(clipped), SERIAL).warnings(), "saturation"));
    var close = image(frame(wave(100, 0, 0, 0), 50, 20, EVEN));
    assertTrue(warns(DhMbir.demodulate(close, SERIAL).warnings(), "overlapping orders"));
    Report blank =
        DhMbir.reconstruct(image(frame(new ComplexGrid(WIDTH, HEIGHT), 0, 0, EVEN)), SERIAL)
            .report();
    assertTrue(warns(blank.warnings(), "no fringes"));
    assertFalse(blank.focused());
    Settings beside = SERIAL.withSideband(new Window(100, -90, 64, 64));
    assertTrue(warns(DhMbir.demodulate(image(plainFrame()), beside).warnings(), "no fringes"));
  }
}
