package org.dhmbir.estimate.specimen;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.complex.Complex;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Images;

/** Specimens on an oblong grid, with optics that share no code with the product's. */
public final class Phantom {
  public static final int WIDTH = 192;
  public static final int HEIGHT = 160;

  /** The iris passes frequencies up to this, in cycles a pixel. */
  public static final double IRIS = 0.12;

  public static final DoubleBinaryOperator CLEAR = (x, y) -> 1;
  public static final DoubleBinaryOperator FLAT = (x, y) -> 0;

  private Phantom() {}

  /** Two domes of 7 and 3 rad. */
  public static double domes(double x, double y) {
    return 7 * dome(x - 60, y - 50, 36) + 3 * dome(x - 140, y - 60, 22);
  }

  private static double dome(double x, double y, double radius) {
    return Math.pow(Math.max(0, 1 - (x * x + y * y) / (radius * radius)), 2);
  }

  /** The amplitude behind four dark bars. */
  public static double bars(double x, double y) {
    return Math.abs(y - 118) < 16 && x >= 56 && x < 144 && (x - 56) % 24 < 10 ? 0.3 : 1;
  }

  /** A field of the phantom's size. */
  public static ComplexGrid field(DoubleBinaryOperator amplitude, DoubleBinaryOperator phase) {
    ComplexGrid field = new ComplexGrid(WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++) {
      Arrays.fill(field.re[y], 1);
    }
    return times(field, amplitude, phase);
  }

  /** A new field. */
  public static ComplexGrid times(
      ComplexGrid field, DoubleBinaryOperator amplitude, DoubleBinaryOperator phase) {
    ComplexGrid product = new ComplexGrid(field.width(), field.height());
    for (int y = 0; y < field.height(); y++) {
      for (int x = 0; x < field.width(); x++) {
        Complex value =
            new Complex(0, phase.applyAsDouble(x, y))
                .exp()
                .multiply(amplitude.applyAsDouble(x, y))
                .multiply(new Complex(field.re[y][x], field.im[y][x]));
        product.re[y][x] = (float) value.getReal();
        product.im[y][x] = (float) value.getImaginary();
      }
    }
    return product;
  }

  /** The image through the iris, whose phase is a function of the frequencies. */
  public static ComplexGrid imaged(ComplexGrid object, DoubleBinaryOperator pupil) {
    ComplexGrid spectrum = object.copy();
    Fft2 fft = new Fft2(WIDTH, HEIGHT, Workers.SERIAL);
    fft.forward(spectrum);
    DoubleUnaryOperator fx = x -> Math.IEEEremainder(x / WIDTH, 1);
    DoubleUnaryOperator fy = y -> Math.IEEEremainder(y / HEIGHT, 1);
    ComplexGrid image =
        times(
            spectrum,
            (x, y) -> Math.hypot(fx.applyAsDouble(x), fy.applyAsDouble(y)) < IRIS ? 1 : 0,
            (x, y) -> pupil.applyAsDouble(fx.applyAsDouble(x), fy.applyAsDouble(y)));
    fft.inverse(image);
    return image;
  }

  /** The image with the defocus c f². */
  public static ComplexGrid defocused(ComplexGrid object, double c) {
    return imaged(object, (fx, fy) -> c * (fx * fx + fy * fy));
  }

  /** Adds normal noise to both parts in place, and returns the field. */
  public static ComplexGrid noisy(ComplexGrid field, double deviation, long seed) {
    Random random = new Random(seed);
    for (int y = 0; y < field.height(); y++) {
      for (int x = 0; x < field.width(); x++) {
        field.re[y][x] += (float) (deviation * random.nextGaussian());
        field.im[y][x] += (float) (deviation * random.nextGaussian());
      }
    }
    return field;
  }

  /**
   * A hologram in which the field has the amplitude 30, and the reference a phase besides its tilt.
   */
  public static RandomAccessibleInterval<FloatType> hologram(
      ComplexGrid field, DoubleBinaryOperator reference, long seed) {
    ComplexGrid wave =
        times(
            field,
            (x, y) -> 0.3,
            (x, y) -> 2 * Math.PI * (0.283 * x + 0.261 * y) + reference.applyAsDouble(x, y));
    for (float[] row : noisy(wave, 0.002, seed).re) {
      for (int x = 0; x < row.length; x++) {
        row[x] += 1;
      }
    }
    return Images.image(wave.power(), 100);
  }

  /** The RMS difference of a plane on any grid from a function of the phantom's pixels. */
  public static double error(float[][] plane, DoubleBinaryOperator truth) {
    double sum = 0;
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; x < plane[y].length; x++) {
        double expected =
            truth.applyAsDouble(
                (double) x * WIDTH / plane[y].length, (double) y * HEIGHT / plane.length);
        sum += Math.pow(plane[y][x] - expected, 2);
      }
    }
    return Math.sqrt(sum / plane.length / plane[0].length);
  }
}
