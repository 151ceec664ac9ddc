package org.dhmbir.estimate.pupil;

import java.util.List;
import java.util.OptionalDouble;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;

/**
 * The mean of |y|² over the looks, and which samples hold data. A sample is blank if it is not
 * finite in some look, or if it lies in a patch of exact zeros.
 */
public final class PupilPower {
  /** Light leaks this many samples past an aperture's edge when the image has been cropped. */
  private static final int LEAK = 3;

  /** Fewer samples give the noise variance to worse than 15 %. */
  private static final int FEWEST_DARK_SAMPLES = 48;

  /** An outside this bright against the inside is lit too, and says nothing about the noise. */
  private static final double LIT_OUTSIDE = 0.97;

  /** NaN where blank. */
  final float[][] power;

  private final ComplexGrid firstLook;

  /** Measures fields of one size, which it leaves unchanged. */
  public PupilPower(List<ComplexGrid> looks) {
    firstLook = looks.get(0);
    power = new float[firstLook.height()][firstLook.width()];
    for (ComplexGrid look : looks) {
      for (int y = 0; y < power.length; y++) {
        Rows.addPower(power[y], look.re[y], look.im[y]);
      }
    }
    Grids.scale(power, 1f / looks.size());
    for (int y = 0; y < power.length; y++) {
      for (int x = 0; x < power[y].length; x++) {
        float value = power[y][x];
        if (value == Float.POSITIVE_INFINITY || (value == 0 && inPatchOfZeros(x, y))) {
          power[y][x] = Float.NaN;
        }
      }
    }
  }

  /** Data in whole numbers have single zeros by chance; a mask leaves them side by side. */
  private boolean inPatchOfZeros(int x, int y) {
    int zeros = 0;
    for (int v = Math.max(0, y - 1); v <= Math.min(height() - 1, y + 1); v++) {
      for (int u = Math.max(0, x - 1); u <= Math.min(width() - 1, x + 1); u++) {
        zeros += power[v][u] > 0 ? 0 : 1;
      }
    }
    return zeros >= 3;
  }

  /** The number of columns. */
  public int width() {
    return power[0].length;
  }

  /** The number of rows. */
  public int height() {
    return power.length;
  }

  /** The samples of a shape that hold data. */
  public Aperture within(Aperture.Shape shape) {
    return new Aperture(
        width(), height(), (x, y) -> !Float.isNaN(power[y][x]) && shape.contains(x, y));
  }

  /** The mean power inside an aperture, with blank samples as zero. */
  public double inside(Aperture aperture) {
    double sum = 0;
    for (int y = 0; y < power.length; y++) {
      for (int x = 0; x < power[y].length; x++) {
        sum += aperture.contains(x, y) && power[y][x] > 0 ? power[y][x] : 0;
      }
    }
    return sum / (double) aperture.area();
  }

  /** The mean power well outside an aperture; empty if there is no dark outside with data. */
  public OptionalDouble noise(Aperture aperture) {
    for (int margin : new int[] {LEAK, 0}) {
      Mean dark = new Mean();
      for (int y = 0; y < power.length; y++) {
        for (int x = 0; x < power[y].length; x++) {
          if (!aperture.contains(x, y) && !near(aperture, x, y, margin)) {
            dark.add(power[y][x]);
          }
        }
      }
      if (dark.count() >= FEWEST_DARK_SAMPLES) {
        boolean isDark = dark.value() < LIT_OUTSIDE * inside(aperture);
        return isDark ? OptionalDouble.of(dark.value()) : OptionalDouble.empty();
      }
    }
    return OptionalDouble.empty();
  }

  private boolean near(Aperture aperture, int x, int y, int margin) {
    return aperture.contains(Math.max(0, x - margin), y)
        || aperture.contains(Math.min(width() - 1, x + margin), y)
        || aperture.contains(x, Math.max(0, y - margin))
        || aperture.contains(x, Math.min(height() - 1, y + margin));
  }

  /** What the noise variance is at most: the dark parts of the first look's image, unfocused. */
  double noiseBound() {
    ComplexGrid image = firstLook.copy();
    long blank = 0;
    for (int y = 0; y < power.length; y++) {
      for (int x = 0; x < power[y].length; x++) {
        if (Float.isNaN(power[y][x])) {
          image.re[y][x] = 0;
          image.im[y][x] = 0;
          blank++;
        }
      }
    }
    new Fft2(width(), height(), Workers.SERIAL).inverse(image);
    return NoiseFloor.variance(image.power(), 1 - (double) blank / width() / height(), 1);
  }

  /** About how many samples share one speckle, which is large if the object is small. */
  double speckleArea() {
    return Speckle.area(firstLook);
  }
}
