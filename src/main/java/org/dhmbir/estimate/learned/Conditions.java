package org.dhmbir.estimate.learned;

import org.dhmbir.optics.Aperture;

/**
 * What the network is told of an image as a whole.
 *
 * @param looks how many speckle realisations the intensity is the mean of
 * @param correlationX the modulus of the field's correlation between neighbours in a row
 * @param correlationY the same in a column
 * @param residualPhase the RMS in radians of the phase error that still blurs the image
 */
public record Conditions(
    int looks, double correlationX, double correlationY, double residualPhase) {
  /** For an image in focus, formed through an aperture on a grid of this size. */
  public static Conditions of(Aperture aperture, int width, int height, int looks) {
    double[] columns = new double[aperture.width()];
    double[] rows = new double[aperture.height()];
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < columns.length; x++) {
        double power = aperture.contains(x, y) ? 1 : 0;
        columns[x] += power;
        rows[y] += power;
      }
    }
    return new Conditions(looks, correlation(columns, width), correlation(rows, height), 0);
  }

  /** The correlation is the Fourier transform of the pupil's power, here at a lag of one. */
  private static double correlation(double[] power, int period) {
    double re = 0;
    double im = 0;
    double total = 0;
    for (int i = 0; i < power.length; i++) {
      re += power[i] * Math.cos(2 * Math.PI * i / period);
      im += power[i] * Math.sin(2 * Math.PI * i / period);
      total += power[i];
    }
    return Math.hypot(re, im) / total;
  }

  /** The same for an image that is still blurred. */
  public Conditions withResidualPhase(double radians) {
    return new Conditions(looks, correlationX, correlationY, radians);
  }

  /** The same for the image with rows and columns exchanged. */
  public Conditions transposed() {
    return new Conditions(looks, correlationY, correlationX, residualPhase);
  }
}
