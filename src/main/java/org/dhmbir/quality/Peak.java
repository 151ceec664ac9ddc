package org.dhmbir.quality;

import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.optics.Tilt;

/**
 * The brightest point of a pupil's far field, between the samples of its DFT as well as on them.
 *
 * @param amplitude the largest |Σ pupil · exp(−j · plane)|
 * @param tilt the plane that makes that sum real and largest
 */
record Peak(double amplitude, Tilt tilt) {
  /** Each halves the step; after these the peak is within 10⁻⁴ of its height. */
  private static final int ZOOMS = 6;

  static Peak of(ComplexGrid pupil, Job job) {
    int width = Fft2.fastSize(2 * pupil.width());
    int height = Fft2.fastSize(2 * pupil.height());
    ComplexGrid far = new ComplexGrid(width, height);
    for (int y = 0; y < pupil.height(); y++) {
      System.arraycopy(pupil.re[y], 0, far.re[y], 0, pupil.width());
      System.arraycopy(pupil.im[y], 0, far.im[y], 0, pupil.width());
    }
    new Fft2(width, height, job.workers()).forward(far);
    Pixel brightest = Pixel.largest(far.power());
    double stepX = 2 * Math.PI / width;
    double stepY = 2 * Math.PI / height;
    Peak best = at(pupil, brightest.x() * stepX, brightest.y() * stepY);
    for (int zoom = 0; zoom < ZOOMS; zoom++) {
      job.checkpoint((double) zoom / ZOOMS);
      stepX /= 2;
      stepY /= 2;
      Tilt centre = best.tilt();
      for (int j = -1; j <= 1; j++) {
        for (int i = -1; i <= 1; i++) {
          Peak trial = at(pupil, centre.slopeX() + i * stepX, centre.slopeY() + j * stepY);
          best = trial.amplitude() > best.amplitude() ? trial : best;
        }
      }
    }
    return best;
  }

  private static Peak at(ComplexGrid pupil, double slopeX, double slopeY) {
    double[] cos = new double[pupil.width()];
    double[] sin = new double[pupil.width()];
    for (int x = 0; x < cos.length; x++) {
      cos[x] = Math.cos(slopeX * x);
      sin[x] = Math.sin(slopeX * x);
    }
    double re = 0;
    double im = 0;
    for (int y = 0; y < pupil.height(); y++) {
      double rowRe = 0;
      double rowIm = 0;
      for (int x = 0; x < cos.length; x++) {
        rowRe += pupil.re[y][x] * cos[x] + pupil.im[y][x] * sin[x];
        rowIm += pupil.im[y][x] * cos[x] - pupil.re[y][x] * sin[x];
      }
      re += rowRe * Math.cos(slopeY * y) + rowIm * Math.sin(slopeY * y);
      im += rowIm * Math.cos(slopeY * y) - rowRe * Math.sin(slopeY * y);
    }
    return new Peak(Math.hypot(re, im), new Tilt(Math.atan2(im, re), slopeX, slopeY));
  }
}
