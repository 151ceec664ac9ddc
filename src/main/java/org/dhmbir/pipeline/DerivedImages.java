package org.dhmbir.pipeline;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.numerics.Images;
import org.dhmbir.numerics.Interpolation;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Quadratic;

/** Other ways to show the reflectance and the phase of a solution. */
final class DerivedImages {
  /** Zero has no logarithm, so it is shown 60 dB below the peak. */
  private static final double DECIBEL_FLOOR = 1e-6;

  private DerivedImages() {}

  /** Stretches one side, so that no detail is lost. */
  static RandomAccessibleInterval<FloatType> square(Solution solution) {
    float[][] plane = Images.real(solution.reflectance(), 1);
    double aspect = solution.findings().geometry().calibration().pixelAspect();
    float[][] stretched =
        Interpolation.cyclic(
            plane,
            (int) Math.round(plane[0].length * Math.max(1, aspect)),
            (int) Math.round(plane.length * Math.max(1, 1 / aspect)));
    for (float[] row : stretched) {
      Rows.atLeast(row, 0);
    }
    return Images.image(stretched, 1);
  }

  static RandomAccessibleInterval<FloatType> decibels(Solution solution) {
    RandomAccessibleInterval<FloatType> image = solution.reflectance();
    double peak = 0;
    for (FloatType pixel : image) {
      peak = Math.max(peak, pixel.get());
    }
    double floor = Math.max(DECIBEL_FLOOR * peak, Float.MIN_VALUE);
    image.forEach(pixel -> pixel.setReal(10 * Math.log10(Math.max(pixel.get(), floor))));
    return image;
  }

  static RandomAccessibleInterval<FloatType> wrapped(Solution solution) {
    RandomAccessibleInterval<FloatType> image = solution.phase();
    image.forEach(pixel -> pixel.setReal(Math.IEEEremainder(pixel.get(), 2 * Math.PI)));
    return image;
  }

  /** The phase less the defocus that fits it best, which is round in the camera's pixels. */
  static RandomAccessibleInterval<FloatType> withoutDefocus(Solution solution) {
    float[][] phase = Images.real(solution.phase(), 1);
    int width = phase[0].length;
    Aperture aperture = new Aperture(width, phase.length, (x, y) -> !Float.isNaN(phase[y][x]));
    double aspect = Output.PHASE.pixelAspect(solution.findings(), width, phase.length);
    Quadratic fit = Quadratic.fit(phase, aperture);
    double defocus = (fit.xx() / (aspect * aspect) + fit.yy()) / 2;
    Quadratic.level(-defocus * aspect * aspect, 0, -defocus, aperture).addTo(phase);
    return Images.image(phase, 1);
  }
}
