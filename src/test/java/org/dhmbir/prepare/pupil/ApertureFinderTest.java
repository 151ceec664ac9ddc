package org.dhmbir.prepare.pupil;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.dhmbir.control.Workers;
import org.dhmbir.diagnose.NoiseFloor;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.optics.Aperture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApertureFinderTest {
  private static final int WIDTH = 200;
  private static final int HEIGHT = 160;

  private static final Map<String, Aperture.Shape> SHAPES =
      Map.of(
          "inscribed", (x, y) -> Math.hypot(x - 99.5, y - 79.5) <= 80,
          "off-centre", (x, y) -> Math.hypot(x - 130, y - 60) <= 45,
          "clipped", (x, y) -> Math.hypot(x - 90, y - 80) <= 95,
          "ellipse", (x, y) -> Math.hypot((x - 100) / 90.0, (y - 80) / 50.0) <= 1,
          "rectangle", (x, y) -> x >= 20 && x < 150 && y >= 50 && y < 140,
          "annulus", (x, y) -> Math.abs(Math.hypot(x - 100, y - 80) - 50) <= 25,
          "spiders",
              (x, y) ->
                  Math.abs(Math.hypot(x - 100, y - 80) - 50) <= 25
                      && Math.abs(x - 100) > 1
                      && Math.abs(y - 80) > 1,
          "triangle", (x, y) -> y < 150 && Math.abs(x - 100) < 0.6 * (y - 10),
          "pair", (x, y) -> Math.hypot(Math.abs(x - 100) - 55, y - 80) <= 35);

  /** White speckle with a power at each sample, plus noise of variance 1. */
  private static ComplexGrid field(DoubleBinaryOperator power) {
    Random random = new Random(1);
    ComplexGrid field = new ComplexGrid(WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        double deviation = Math.sqrt((1 + power.applyAsDouble(x, y)) / 2);
        field.re[y][x] = (float) (deviation * random.nextGaussian());
        field.im[y][x] = (float) (deviation * random.nextGaussian());
      }
    }
    return field;
  }

  private static ApertureFinder finder(ComplexGrid field) {
    return new ApertureFinder(new PupilPower(List.of(field), Workers.SERIAL), 1);
  }

  /** The tolerances are an edge wrong by a quarter sample in bright light and by one in dim. */
  @ParameterizedTest
  @CsvSource({
    "inscribed,0.3,0.03",
    "off-centre,1,0.04",
    "clipped,10,0.01",
    "ellipse,10,0.01",
    "rectangle,1,0.04",
    "annulus,2,0.04",
    "spiders,30,0.02",
    "triangle,10,0.02",
    "pair,10,0.02"
  })
  void findsTheShapeAndTheNoiseOutside(String name, double signal, double tolerance) {
    Aperture truth = new Aperture(WIDTH, HEIGHT, SHAPES.get(name));
    ComplexGrid field = field((x, y) -> truth.contains((int) x, (int) y) ? signal : 0);
    Aperture found = finder(field).any();
    Aperture wrong =
        new Aperture(WIDTH, HEIGHT, (x, y) -> found.contains(x, y) != truth.contains(x, y));
    assertEquals(0, wrong.fill() / truth.fill(), tolerance);
    // At least 3,000 samples lie outside: three standard errors.
    assertEquals(
        1, new PupilPower(List.of(field), Workers.SERIAL).noise(found).orElseThrow(), 0.06);
  }

  @ParameterizedTest
  @CsvSource({"0,1e9", "10,1e9", "10,150", "30,50"})
  void noiseAndUnevenLightHaveNoStop(double peak, double radius) {
    ComplexGrid field =
        field((x, y) -> peak * Math.exp(-Math.pow(Math.hypot(x - 80, y - 90) / radius, 2)));
    assertEquals(1, finder(field).any().fill());
    assertEquals(Aperture.inscribed(WIDTH, HEIGHT).area(), finder(field).circle().area());
  }

  @Test
  void findsTheStopAroundAFadedBeam() {
    Aperture stop = Aperture.circle(WIDTH, HEIGHT, 105, 78, 72);
    ComplexGrid field =
        field(
            (x, y) ->
                stop.contains((int) x, (int) y)
                    ? 20 * Math.exp(-Math.pow(Math.hypot(x - 105, y - 78) / 38, 2))
                    : 0);
    // The signal at the stop is half the noise; this allows an edge that is wrong by two samples.
    assertEquals(stop.fill(), finder(field).any().fill(), 0.03);
  }

  @Test
  void aSpeckOfLightBesideThePupilStaysOutside() {
    Aperture.Shape pupil = SHAPES.get("off-centre");
    ComplexGrid field =
        field(
            (x, y) -> pupil.contains((int) x, (int) y) || Math.hypot(x - 40, y - 120) < 5 ? 10 : 0);
    assertEquals(91, finder(field).any().bounds().width(), 2);
  }

  @Test
  void theLargeDarkSpecklesOfASmallObjectAreNotHoles() {
    ComplexGrid white = field((x, y) -> 0);
    ComplexGrid field =
        new ComplexGrid(
            GaussianBlur.of(white.re, 6, Workers.SERIAL),
            GaussianBlur.of(white.im, 6, Workers.SERIAL));
    assertEquals(1, finder(field).any().fill());
  }

  @Test
  void nanIsOutsideButAChanceZeroIsNot() {
    ComplexGrid field = field((x, y) -> 0);
    field.im[5][7] = Float.NaN;
    field.re[50][70] = 0;
    field.im[50][70] = 0;
    Aperture found = finder(field).any();
    assertEquals(WIDTH * HEIGHT - 1, found.area());
    assertTrue(found.contains(70, 50));
  }

  @Test
  void theNoiseFloorIsUnbiasedBesideABrightObject() {
    float[][] intensity = field((x, y) -> x > 40 && y > 30 ? 50 : 0).power();
    // Some 5,000 dark samples are read: four standard errors.
    assertEquals(1, NoiseFloor.variance(intensity, 1, 1), 0.06);
  }
}
