package org.dhmbir.simulate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.control.Monitor;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Focus;
import org.dhmbir.optics.Tilt;
import org.dhmbir.optics.Zernike;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
  private static final int WIDTH = 80;
  private static final int HEIGHT = 64;
  private static final double ERROR = 1 / Math.sqrt(WIDTH * HEIGHT);
  private static final float[][] BARS = Target.BARS.draw(WIDTH, HEIGHT);

  @Test
  void speckleHasContrastOneAndTheStatedBrightness() {
    float[][] flat = Simulated.random(WIDTH, HEIGHT, 0, r -> 7.0);
    Shot shot = shots(flat, new Simulation(Pupil.FULL, Aberration.turbulence(0), 300, 1, 1)).get(0);
    SummaryStatistics intensity = new SummaryStatistics();
    for (float[] row : image(shot, new float[HEIGHT][WIDTH])) {
      for (float value : row) {
        intensity.addValue(value);
      }
    }
    // Both have a standard error of 1 / sqrt(n).
    assertEquals(1, intensity.getStandardDeviation() / intensity.getMean(), 4 * ERROR);
    assertEquals(1, intensity.getMean() / shot.reflectance()[0][0], 4 * ERROR);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 3, 100})
  void achievesTheSnr(double snr) {
    Shot shot =
        shots(BARS, new Simulation(Pupil.CIRCLE, Aberration.turbulence(5), snr, 1, 2)).get(0);
    // Shot noise of 40 000 electrons and read noise of 40, in counts, averaged over 16 pixels.
    double noise = ((4e4 + 1600) * Math.pow(4095 / 5e4, 2) + 1 / 12.0) / 16;
    assertEquals(1, shot.noiseVariance() / noise, 4 * ERROR);
    assertEquals(1, shot.snr() / snr, 4 * ERROR);
    assertEquals(1, Grids.mean(shot.field().power()) / noise / (1 + snr), 4 * ERROR);
  }

  @Test
  void cameraHoldsWholeCountsAtFourFifthsOfTheWell() {
    float[][] camera = shots(BARS, Simulation.defaults()).get(0).camera();
    assertEquals(List.of(4 * WIDTH, 4 * HEIGHT), List.of(camera[0].length, camera.length));
    assertEquals(0.8 * 4095, Grids.mean(camera), 0.5);
    for (float value : camera[HEIGHT]) {
      assertEquals(Math.round(value), value);
    }
  }

  @Test
  void truePhaseFocusesAPointWhereTheSceneHasIt() {
    float[][] point = new float[HEIGHT][WIDTH];
    point[20][51] = 1;
    Aberration aberration =
        new Aberration(3, Aberration.Screen.KOLMOGOROV, 0, Map.of(4, 1.5, 7, 1.0), 0);
    Shot shot = shots(point, new Simulation(Pupil.CIRCLE, aberration, 100, 1, 3)).get(0);
    float[][] phase = Grids.copy(shot.phase());
    Aperture aperture = new Aperture(WIDTH, HEIGHT, (x, y) -> !Float.isNaN(shot.phase()[y][x]));
    Tilt.remove(phase, aperture);
    float[][] image = image(shot, phase);
    // A perfect image has the share mean(a) of its light in the central pixel; noise takes 1 %.
    assertEquals(aperture.fill(), image[20][51] / (Grids.mean(image) * WIDTH * HEIGHT), 0.04);
  }

  @Test
  void zernikeTermsComeBackFromTheTruth() {
    Aberration aberration =
        new Aberration(0, Aberration.Screen.KOLMOGOROV, 0, Aberration.parseZernike("4=3, 9=-1"), 0);
    Simulator simulator =
        new Simulator(BARS, new Simulation(Pupil.CIRCLE, aberration, 1, 1, 1), Job.SERIAL);
    double[] fit = new Zernike(simulator.aperture(), 3).fit(simulator.next(Job.SERIAL).phase());
    // The coarse grid's circle is up to half a sample smaller: 1.6 % in radius, 5 % in its cube.
    assertArrayEquals(new double[] {3, 0, 0, 0, 0, -1, 0}, Arrays.copyOfRange(fit, 3, 10), 0.12);
  }

  @Test
  void looksShareThePhaseButNotTheSpeckle() {
    List<Shot> looks =
        shots(BARS, new Simulation(Pupil.CIRCLE, Aberration.turbulence(5), 100, 2, 4));
    assertArrayEquals(looks.get(0).phase(), looks.get(1).phase());
    float[][] first = looks.get(0).field().re;
    // The chart lights about 800 independent speckles.
    assertEquals(0, Grids.dot(first, looks.get(1).field().re) / Grids.dot(first, first), 0.15);
  }

  @Test
  void windCarriesTheTurbulenceToTheRight() {
    Aberration windy = new Aberration(8, Aberration.Screen.KOLMOGOROV, 1.5, Map.of(), 0);
    List<Shot> shots = shots(BARS, new Simulation(Pupil.FULL, windy, 1, 3, 4));
    float[] before = shots.get(0).phase()[9];
    float[] after = shots.get(2).phase()[9];
    for (int x = 0; x + 5 < WIDTH; x++) {
      // Second differences, because each frame loses its own tilt.
      assertEquals(
          before[x] - 2 * before[x + 1] + before[x + 2],
          after[x + 3] - 2 * after[x + 4] + after[x + 5],
          1e-3);
    }
  }

  @Test
  void segmentedPupilHasEighteenFlatSteps() {
    Aperture pupil = Pupil.SEGMENTED.aperture(300, 252);
    float[][] phase = new float[252][300];
    new Segments(300, 252).addSteps(phase, 1, new Noise(1, Noise.Source.SEGMENTS));
    Set<Float> steps = new HashSet<>();
    for (int y = 0; y < 252; y++) {
      for (int x = 0; x < 300; x++) {
        if (pupil.contains(x, y)) {
          steps.add(phase[y][x]);
        }
      }
    }
    assertEquals(18, steps.size());
    // Hexagons 48.5 pixels across their flats, whose upright edges round to whole pixels.
    assertEquals(1, pupil.area() / (18 * Math.sqrt(3) / 2 * 48.5 * 48.5), 0.02);
  }

  @Test
  void theSeedAloneDecidesTheData() {
    float[][] camera = shots(BARS, Simulation.defaults()).get(0).camera();
    try (Workers workers = new Workers(3)) {
      Job job = new Job(workers, Monitor.NONE);
      assertArrayEquals(camera, new Simulator(BARS, Simulation.defaults(), job).next(job).camera());
    }
    Simulation other = new Simulation(Pupil.CIRCLE, Aberration.turbulence(20), 10, 1, 2);
    assertFalse(Arrays.deepEquals(camera, shots(BARS, other).get(0).camera()));
  }

  @ParameterizedTest
  @EnumSource(Target.class)
  void onlyTheTownFillsTheView(Target target) {
    float[][] scene = target.draw(200, 90);
    assertTrue(Grids.mean(scene) > 0.02);
    assertEquals(target == Target.TOWN, scene[0][0] > 0 && scene[89][199] > 0);
  }

  @Test
  void badInputIsRefusedByName() {
    Map<String, Executable> cases =
        Map.of(
            "black", () -> shots(new float[16][16], Simulation.defaults()),
            "negative",
                () ->
                    shots(Simulated.random(16, 16, 1, Random::nextGaussian), Simulation.defaults()),
            "height is 8", () -> Target.BARS.draw(64, 8),
            "d-over-r0 is -1", () -> Aberration.turbulence(-1),
            "snr is NaN",
                () -> new Simulation(Pupil.FULL, Aberration.turbulence(1), Double.NaN, 1, 1),
            "index once", () -> Aberration.parseZernike("4=1,4=2"),
            "4=2.5", () -> Aberration.parseZernike("defocus=2"),
            "index is 2",
                () -> new Aberration(0, Aberration.Screen.PERIODIC, 0, Map.of(2, 1.0), 0));
    cases.forEach(
        (words, attempt) -> {
          String message = assertThrows(InputException.class, attempt).getMessage();
          assertTrue(message.contains(words), message);
        });
  }

  private static List<Shot> shots(float[][] scene, Simulation simulation) {
    Simulator simulator = new Simulator(scene, simulation, Job.SERIAL);
    return Stream.generate(() -> simulator.next(Job.SERIAL)).limit(simulation.frames()).toList();
  }

  private static float[][] image(Shot shot, float[][] phase) {
    return new Focus(phase, Workers.SERIAL).field(shot.field()).power();
  }
}
