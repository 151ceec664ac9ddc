package org.dhmbir.prepare;

import java.util.List;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;
import org.dhmbir.prepare.pupil.PupilPower;

/** Takes complex images to the pupil, where the model has its data. */
final class PupilPlane {
  /** Standard errors by which the light must lean to the middle to count as lying there. */
  private static final double CLEAR = 5;

  private PupilPlane() {}

  /** Replaces complex images by their transforms, fft2(ifftshift(g)). NaN counts as dark. */
  static void transform(List<ComplexGrid> images, Workers workers) {
    int width = images.get(0).width();
    int height = images.get(0).height();
    Fft2 fft = new Fft2(width, height, workers);
    Aperture all = Aperture.full(width, height);
    images.replaceAll(
        image -> {
          PupilPower.mask(image, all, 1);
          ComplexGrid pupil = image.rolled(-(width / 2), -(height / 2));
          fft.forward(pupil);
          return pupil;
        });
  }

  /**
   * Whether a transformed image has its light in the middle of the array already, as one does that
   * was made from a centred pupil. Any other has it around zero frequency, in the corners.
   */
  static boolean isCentred(ComplexGrid pupil) {
    float[] power = new float[pupil.width()];
    double[] lean = new double[pupil.width()];
    for (int x = 0; x < lean.length; x++) {
      lean[x] = -Math.cos(2 * Math.PI * x / lean.length);
    }
    double sum = 0;
    double variance = 0;
    for (int y = 0; y < pupil.height(); y++) {
      double rowLean = -Math.cos(2 * Math.PI * y / pupil.height());
      Rows.power(pupil.re[y], pupil.im[y], power);
      for (int x = 0; x < lean.length; x++) {
        double term = power[x] * (lean[x] + rowLean);
        sum += term;
        variance += term * term / 2;
      }
    }
    return sum > CLEAR * Math.sqrt(variance);
  }
}
