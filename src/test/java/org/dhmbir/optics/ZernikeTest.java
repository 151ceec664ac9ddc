package org.dhmbir.optics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZernikeTest {
  private static final Aperture CIRCLE = Aperture.circle(150, 130, 79.5, 63.5, 60);

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, piston",
    "2, 1, 1, tilt x",
    "3, 1, -1, tilt y",
    "4, 2, 0, defocus",
    "5, 2, -2, astigmatism oblique",
    "6, 2, 2, astigmatism",
    "7, 3, -1, coma y",
    "8, 3, 1, coma x",
    "9, 3, -3, trefoil oblique",
    "11, 4, 0, spherical",
    "12, 4, 2, astigmatism 2",
    "16, 5, 1, coma 2 x",
    "22, 6, 0, spherical 2",
    "28, 6, 6, 6-foil"
  })
  void followsNollsOrder(int j, int n, int m, String name) {
    assertEquals(
        List.of(n, m, name),
        List.of(Zernike.radialOrder(j), Zernike.azimuthalOrder(j), Zernike.name(j)));
  }

  @Test
  void modesMatchTheirFormulas() {
    double u = (100 - 79.5) / 60;
    double v = (30 - 63.5) / 60;
    double square = u * u + v * v;
    assertEquals(2 * v, mode(3)[30][100], 1e-6);
    assertEquals(Math.sqrt(3) * (2 * square - 1), mode(4)[30][100], 1e-6);
    assertEquals(Math.sqrt(6) * 2 * u * v, mode(5)[30][100], 1e-6);
    assertEquals(Math.sqrt(8) * (3 * square - 2) * u, mode(8)[30][100], 1e-6);
    assertEquals(Math.sqrt(8) * (3 * u * u - v * v) * v, mode(9)[30][100], 1e-6);
    assertEquals(0, mode(4)[0][0]);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 17, 60, 136, 211})
  void modesAreOrthonormal(int j) {
    double[] products = new Zernike(CIRCLE, Zernike.HIGHEST_ORDER).project(mode(j));
    for (int i = 0; i < products.length; i++) {
      // The rim, where high modes are largest, is sampled by whole pixels.
      assertEquals(i == j - 1 ? 1 : 0, products[i] / CIRCLE.area(), 0.04);
    }
  }

  @Test
  void fitUndoesSynthesisOnAnAnnulusAndIgnoresTheOutside() {
    Aperture ring =
        new Aperture(150, 130, (x, y) -> CIRCLE.contains(x, y) && Math.hypot(x - 70, y - 60) > 25);
    double[] coefficients = new Random(1).doubles(Zernike.count(6), -5, 5).toArray();
    float[][] phase = new float[130][150];
    Zernike modes = new Zernike(ring, 6);
    modes.synthesise(coefficients, phase);
    phase[60][70] = Float.NaN;
    assertArrayEquals(coefficients, modes.fit(phase), 1e-4);
  }

  private static float[][] mode(int j) {
    double[] coefficients = new double[j];
    coefficients[j - 1] = 1;
    float[][] plane = new float[130][150];
    new Zernike(CIRCLE, Zernike.radialOrder(j)).synthesise(coefficients, plane);
    return plane;
  }
}
