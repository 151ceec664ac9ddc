package org.dhmbir.numerics;

import static org.dhmbir.numerics.Planes.assertClose;
import static org.dhmbir.numerics.Planes.normal;

import org.dhmbir.control.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImagePowerTest {
  /** Powers of up to about 30 pass through some twenty roundings. */
  private static final double ROUNDING = 1e-4;

  private static float[][] power(ComplexGrid field) {
    ComplexGrid image = field.copy();
    new Fft2(field.width(), field.height(), Workers.SERIAL).inverse(image);
    return image.power();
  }

  /** Each axis once with a fast length and once without, since the steps then run elsewhere. */
  @ParameterizedTest
  @CsvSource({"256,180", "131,160", "144,77", "17,19"})
  void sumsTheFieldsSinceItWasLastTaken(int width, int height) {
    ComplexGrid first = new ComplexGrid(normal(width, height, 1), normal(width, height, 2));
    ComplexGrid second = new ComplexGrid(normal(width, height, 3), normal(width, height, 4));
    float[][] mean = power(first);
    float[][] other = power(second);
    for (int y = 0; y < height; y++) {
      Rows.combine(0.5f, mean[y], 0.5f, other[y], mean[y]);
    }
    try (Workers workers = new Workers(2)) {
      ImagePower sum = new ImagePower(width, height, workers);
      sum.add(first::copyRow);
      sum.add(second::copyRow);
      assertClose(Grids.rolled(mean, 5, -3), sum.take(0.5f, 5, -3), ROUNDING);
      sum.add(second::copyRow);
      assertClose(Grids.transposed(other), sum.takeTransposed(), ROUNDING);
    }
  }
}
