package org.dhmbir;

import static org.dhmbir.Planes.image;
import static org.dhmbir.Planes.rows;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.dhmbir.Settings.ApertureShape;
import org.dhmbir.Settings.Domain;
import org.dhmbir.Settings.Method;
import org.dhmbir.control.InputException;
import org.dhmbir.estimate.paper.PaperParameter;
import org.dhmbir.estimate.sharpening.SharpeningParameters;
import org.dhmbir.numerics.Cells;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.junit.jupiter.api.Test;

/** Whatever the data, the result is finite or the input is refused. */
class OddInputTest {
  private static final int CASES = Integer.getInteger("cases", 200);

  @Test
  void everyResultIsFiniteOrRefused() {
    List<String> faults = new ArrayList<>();
    int refused = 0;
    for (int seed = 0; seed < CASES; seed++) {
      try {
        check(new SplittableRandom(seed));
      } catch (InputException e) {
        refused++;
      } catch (RuntimeException | AssertionError e) {
        faults.add("seed " + seed + ": " + e + " at " + e.getStackTrace()[0]);
      }
    }
    assertEquals(List.of(), faults);
    assertTrue(refused < CASES / 3, refused + " refused");
  }

  private static void check(SplittableRandom random) {
    int width = 16 + random.nextInt(50);
    int height = 16 + random.nextInt(50);
    DoubleBinaryOperator pattern = pattern(random);
    DoubleBinaryOperator damage = damage(random);
    ComplexGrid field = new ComplexGrid(width, height);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        field.re[y][x] = (float) (pattern.applyAsDouble(x, y) * damage.applyAsDouble(x, y));
        field.im[y][x] = (float) (pattern.applyAsDouble(y, x) * damage.applyAsDouble(x, y));
      }
    }
    Settings settings = settings(random, width, height);
    Reconstruction result =
        random.nextBoolean()
            ? DhMbir.reconstruct(image(field), settings)
            : DhMbir.reconstruct(image(field.re), settings);
    float[][] reflectance = rows(result.reflectance());
    assertTrue(
        Double.isFinite(Grids.mean(reflectance)) && Cells.quantile(reflectance, 0) >= 0,
        "reflectance");
    assertTrue(Float.isFinite(Cells.quantile(rows(result.phase()), 1)), "phase");
    assertTrue(Double.isFinite(Grids.mean(rows(result.psf()))), "blur");
    assertTrue(result.report().toJson().contains("dOverR0"));
  }

  private static DoubleBinaryOperator pattern(SplittableRandom random) {
    double u = 3 * random.nextDouble();
    return List.<DoubleBinaryOperator>of(
            (x, y) -> random.nextGaussian(),
            (x, y) -> 1,
            (x, y) -> x,
            (x, y) -> (x + y) % 2,
            (x, y) -> 2 + Math.cos(u * x + y),
            (x, y) -> Math.round(0.4 * random.nextGaussian()),
            (x, y) -> Math.exp(-x * u) * random.nextGaussian(),
            (x, y) -> Math.tan(1.57 * random.nextDouble()))
        .get(random.nextInt(8));
  }

  private static DoubleBinaryOperator damage(SplittableRandom random) {
    return List.<DoubleBinaryOperator>of(
            (x, y) -> 1,
            (x, y) -> -1e-9,
            (x, y) -> x == 5 && y == 9 ? 1e12 : 1,
            (x, y) -> x == 5 && y == 9 ? Double.POSITIVE_INFINITY : 1,
            (x, y) -> x > 9 ? Double.NaN : 1,
            (x, y) -> x % 2 == 0 ? Double.NaN : 1,
            (x, y) -> Math.abs(x - y) < 2 ? 1 : 0,
            (x, y) -> Math.hypot(x - 8, y - 8) < 4 ? 1 : 1e-3)
        .get(random.nextInt(8));
  }

  private static Settings settings(SplittableRandom random, int width, int height) {
    Settings settings =
        Planes.SERIAL
            .withMethod(random.nextInt(4) > 0 ? Method.MBIR : Method.values()[random.nextInt(3)])
            .withPaper(
                Planes.SERIAL
                    .paper()
                    .with(PaperParameter.RESTARTS, 2)
                    .with(PaperParameter.FINAL_ITERATIONS, 5))
            .withSharpening(new SharpeningParameters(3, 2, 2))
            .withDomain(Domain.values()[random.nextInt(2)])
            .withAperture(ApertureShape.values()[random.nextInt(3)]);
    return switch (random.nextInt(6)) {
      case 0 ->
          settings.withSideband(new Window(random.nextInt(-width, width), -height, 16, height));
      case 1 -> settings.withNoiseVariance(Math.pow(10, random.nextInt(-40, 40)));
      case 2 ->
          settings
              .withWavelengthNm(500)
              .withPixelUm(5)
              .withDistanceMm(Math.pow(10, random.nextInt(-9, 9)));
      default -> settings;
    };
  }
}
