package org.dhmbir.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.dhmbir.control.InputException;

/** Copies between the caller's ImgLib2 images, in any units, and rows of floats near 1. */
public final class Images {
  public static final int SMALLEST_SIDE = 16;

  /** 16384 × 16384: twice as many floats still fit one array. */
  private static final long MOST_SAMPLES = 1L << 28;

  private Images() {}

  /** The planes of an image with two dimensions, or more of which at most one is longer than 1. */
  public static <T> List<RandomAccessibleInterval<T>> planes(RandomAccessibleInterval<T> image) {
    long[] size = image.dimensionsAsLongArray();
    if (size.length < 2 || Arrays.stream(size).skip(2).filter(n -> n != 1).count() > 1) {
      throw new InputException(
          "the image has the dimensions "
              + Arrays.toString(size)
              + "; give x and y, and at most one more for frames");
    }
    String shape = "the image is " + size[0] + " by " + size[1] + " pixels; ";
    if (Math.min(size[0], size[1]) < SMALLEST_SIDE) {
      throw new InputException(shape + "width and height must be at least " + SMALLEST_SIDE);
    }
    if ((double) size[0] * size[1] > MOST_SAMPLES) {
      throw new InputException(shape + "crop it to at most 16384 by 16384");
    }
    List<RandomAccessibleInterval<T>> planes = new ArrayList<>();
    slice(image, planes);
    if (planes.isEmpty()) {
      throw new InputException("the image has no frames; give at least one");
    }
    return planes;
  }

  private static <T> void slice(
      RandomAccessibleInterval<T> image, List<RandomAccessibleInterval<T>> planes) {
    int last = image.numDimensions() - 1;
    if (last == 1) {
      planes.add(image);
      return;
    }
    for (long i = image.min(last); i <= image.max(last); i++) {
      slice(Views.hyperSlice(image, last, i), planes);
    }
  }

  public static <T> RandomAccessibleInterval<T> onlyPlane(RandomAccessibleInterval<T> image) {
    List<RandomAccessibleInterval<T>> planes = planes(image);
    if (planes.size() > 1) {
      throw new InputException("the image has " + planes.size() + " frames; give one at a time");
    }
    return planes.get(0);
  }

  /** Whether the pixels are real, which makes the image a camera frame. */
  public static boolean isReal(RandomAccessibleInterval<? extends ComplexType<?>> plane) {
    return plane.getAt(plane.minAsLongArray()) instanceof RealType<?>;
  }

  /**
   * The power of two next below the largest finite value, or 1 if there is none. Dividing by it is
   * exact, and keeps squares within the range of a float.
   */
  public static double unit(RandomAccessibleInterval<? extends ComplexType<?>> plane) {
    double largest = 0;
    for (ComplexType<?> pixel : Views.flatIterable(plane)) {
      double size = Math.abs(pixel.getRealDouble()) + Math.abs(pixel.getImaginaryDouble());
      if (size > largest && size < Double.POSITIVE_INFINITY) {
        largest = size;
      }
    }
    return largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
  }

  /** The real parts in units of {@code unit}. */
  public static float[][] real(
      RandomAccessibleInterval<? extends ComplexType<?>> plane, double unit) {
    float[][] rows = new float[(int) plane.dimension(1)][(int) plane.dimension(0)];
    Cursor<? extends ComplexType<?>> cursor = Views.flatIterable(plane).cursor();
    double factor = 1 / unit;
    for (float[] row : rows) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) (cursor.next().getRealDouble() * factor);
      }
    }
    return rows;
  }

  /** The values in units of {@code unit}. */
  public static ComplexGrid complex(
      RandomAccessibleInterval<? extends ComplexType<?>> plane, double unit) {
    ComplexGrid grid = new ComplexGrid((int) plane.dimension(0), (int) plane.dimension(1));
    Cursor<? extends ComplexType<?>> cursor = Views.flatIterable(plane).cursor();
    double factor = 1 / unit;
    for (int y = 0; y < grid.height(); y++) {
      float[] re = grid.re[y];
      float[] im = grid.im[y];
      for (int x = 0; x < re.length; x++) {
        ComplexType<?> pixel = cursor.next();
        re[x] = (float) (pixel.getRealDouble() * factor);
        im[x] = (float) (pixel.getImaginaryDouble() * factor);
      }
    }
    return grid;
  }

  /** A new image of {@code factor} times a plane. */
  public static RandomAccessibleInterval<FloatType> image(float[][] plane, double factor) {
    int width = plane[0].length;
    float[] pixels = new float[width * plane.length];
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; x < width; x++) {
        pixels[y * width + x] = (float) (plane[y][x] * factor);
      }
    }
    return ArrayImgs.floats(pixels, width, plane.length);
  }

  /** A new image of {@code factor} times a field. */
  public static RandomAccessibleInterval<ComplexFloatType> image(ComplexGrid grid, double factor) {
    float[] pixels = new float[2 * grid.width() * grid.height()];
    int i = 0;
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        pixels[i++] = (float) (grid.re[y][x] * factor);
        pixels[i++] = (float) (grid.im[y][x] * factor);
      }
    }
    return ArrayImgs.complexFloats(pixels, grid.width(), grid.height());
  }
}
