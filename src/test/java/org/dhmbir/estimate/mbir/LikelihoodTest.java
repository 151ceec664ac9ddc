package org.dhmbir.estimate.mbir;

import static org.dhmbir.numerics.Planes.dot;
import static org.dhmbir.numerics.Planes.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;
import org.dhmbir.simulate.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikelihoodTest {
  /** An ellipse, whose working grid is 160 × 72. */
  private static final Aperture PUPIL =
      new Aperture(170, 80, (x, y) -> Math.hypot((x - 85) / 78.0, (y - 40) / 35.0) < 1);

  private static final WorkingGrid GRID = new WorkingGrid(PUPIL);

  /** Float costs of some 1e4 nats leave the differences this good, against the slope. */
  private static final double SLOPE_ERROR = 2e-3;

  private static Likelihood speckle(int looks) {
    Likelihood data = new Likelihood(GRID, looks, Workers.SERIAL);
    data.observe(
        IntStream.range(0, looks)
            .mapToObj(i -> new ComplexGrid(normal(170, 80, 2 * i), normal(170, 80, 2 * i + 1)))
            .toList());
    return data;
  }

  /** A window of 0 stands for a known variance. */
  private static ImageCost cost(double window, double noise) {
    if (window > 0) {
      LocalVariance local = new LocalVariance(GRID, 2 * window, window, Workers.SERIAL);
      local.setNoise(noise, 1);
      return local;
    }
    KnownVariance known =
        new KnownVariance(
            Simulated.random(GRID.height(), GRID.width(), 9, random -> 4 * random.nextDouble()),
            Workers.SERIAL);
    known.invert((float) noise);
    return known;
  }

  private static float[][] moved(float[][] point, float[][] direction, double step) {
    float[][] moved = Grids.copy(point);
    for (int y = 0; y < moved.length; y++) {
      Rows.addScaled(moved[y], (float) step, direction[y]);
    }
    return moved;
  }

  @ParameterizedTest
  @CsvSource({"1,0,1", "3,0,1", "1,0.8,0", "1,0.8,2", "2,1.6,0"})
  void thePosteriorsGradientMatchesFiniteDifferences(int looks, double window, double noise) {
    Likelihood data = speckle(looks);
    ImageCost cost = cost(window, noise);
    LocalVariance local = new LocalVariance(GRID, 2, 2, Workers.SERIAL);
    ModalPhase modal =
        new ModalPhase(
            96, 32, new Jumps(GRID), new float[GRID.height()][GRID.width()], Workers.SERIAL);
    local.weigh(data.focus(modal.phase()));
    modal.prepare(new PhasePrior(GRID), local.information(looks));

    float[][] point = normal(32, 96, 20);
    Grids.scale(point, 0.3f);
    float[][] gradient = new float[96][32];
    modal.evaluate(data, cost, point, gradient);
    float[][] direction = moved(normal(32, 96, 21), gradient, 1 / rms(gradient));
    float[][] unused = new float[96][32];
    double step = 0.02;
    double slope =
        (modal.evaluate(data, cost, moved(point, direction, step), unused)
                - modal.evaluate(data, cost, moved(point, direction, -step), unused))
            / (2 * step);
    assertEquals(slope, dot(gradient, direction), SLOPE_ERROR * Math.abs(slope));
  }

  @ParameterizedTest
  @CsvSource({"1,0,1", "3,0,1", "1,0.8,0", "1,0.8,2", "2,1.6,0"})
  void theDatasGradientMatchesFiniteDifferences(int looks, double window, double noise) {
    Likelihood data = speckle(looks);
    ImageCost cost = cost(window, noise);
    float[][] point = normal(GRID.width(), GRID.height(), 20);
    float[][] gradient = Grids.copy(point);
    data.evaluate(gradient, cost);
    float[][] direction =
        moved(normal(GRID.width(), GRID.height(), 21), gradient, 1 / rms(gradient));
    double step = 0.005;
    double slope =
        (data.evaluate(moved(point, direction, step), cost)
                - data.evaluate(moved(point, direction, -step), cost))
            / (2 * step);
    assertEquals(slope, dot(gradient, direction), SLOPE_ERROR * Math.abs(slope));
  }

  private static double rms(float[][] plane) {
    return Math.sqrt(dot(plane, plane) / plane.length / plane[0].length);
  }

  @Test
  void aPointBehindItsOwnPhaseFocusesWhereItLies() {
    // A point at (5, 2) has the pupil field exp(−2πj (5x / W + 2y / H)), here times exp(jφ).
    int width = GRID.width();
    int height = GRID.height();
    float[][] phase = normal(width, height, 3);
    ComplexGrid index = new ComplexGrid(170, 80);
    for (int y = 0; y < 80; y++) {
      for (int x = 0; x < 170; x++) {
        index.re[y][x] = PUPIL.contains(x, y) ? 1 + x + 170 * y : 0;
      }
    }
    ComplexGrid placed = GRID.fields(1).get(0);
    GRID.embed(index, placed);
    ComplexGrid field = new ComplexGrid(170, 80);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int source = (int) placed.re[y][x] - 1;
        if (source >= 0) {
          double angle = phase[y][x] - 2 * Math.PI * (5.0 * x / width + 2.0 * y / height);
          field.re[source / 170][source % 170] = (float) Math.cos(angle);
          field.im[source / 170][source % 170] = (float) Math.sin(angle);
        }
      }
    }
    Likelihood data = new Likelihood(GRID, 1, Workers.SERIAL);
    data.observe(List.of(field));
    double peak = PUPIL.area() * GRID.fill();
    assertEquals(peak, data.focus(phase)[5][2], 1e-4 * peak);
  }
}
