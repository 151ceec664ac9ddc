package org.dhmbir.numerics;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.view.Views;
import org.dhmbir.control.InputException;

/** Complex images whose parts are stored apart. */
public final class ComplexViews {
  private ComplexViews() {}

  /** A read-only view that joins two real images of one size, and starts at the origin. */
  public static RandomAccessibleInterval<ComplexFloatType> join(
      RandomAccessibleInterval<? extends RealType<?>> real,
      RandomAccessibleInterval<? extends RealType<?>> imaginary) {
    if (!Arrays.equals(real.dimensionsAsLongArray(), imaginary.dimensionsAsLongArray())) {
      throw new InputException(
          "the real part has the dimensions %s and the imaginary part %s; give two of one size"
              .formatted(
                  Arrays.toString(real.dimensionsAsLongArray()),
                  Arrays.toString(imaginary.dimensionsAsLongArray())));
    }
    return Converters.convert(
        Views.zeroMin(real),
        Views.zeroMin(imaginary),
        (re, im, value) -> value.set(re.getRealFloat(), im.getRealFloat()),
        new ComplexFloatType());
  }

  /**
   * Whether a plane has about as many negative values as positive ones, which no camera frame has.
   */
  public static boolean isSigned(RandomAccessibleInterval<? extends ComplexType<?>> plane) {
    long negative = 0;
    for (ComplexType<?> pixel : plane) {
      negative += pixel.getRealDouble() < 0 ? 1 : 0;
    }
    return 5 * negative > plane.size();
  }
}
