package org.dhmbir.optics;

import org.dhmbir.control.InputException;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Phasors;

/**
 * The complex image of a field at any focus, by Fresnel propagation in the paraxial approximation:
 * g = IDFT(P · exp(−j 2π W ρ²)). P is the field if it lies in the pupil, and its spectrum if it is
 * an image. The defocus W is in waves, at ρ = 1 on P's nearer edge. P is padded so that the image
 * has square pixels. An instance serves one caller at a time.
 */
public final class Refocus {
  private static final double UM_PER_MM = 1000;
  private static final double UM_PER_NM = 1e-3;

  private final Sampling sampling;
  private final ComplexGrid pupil;
  private final Fft2 fft;
  private final int width;
  private final int height;

  /** The distance from the middle at which ρ is 1, in the sampling's unit. */
  private final double edge;

  /** The side of the padded pupil, in the same unit. */
  private final double span;

  /** Copies a field; samples that are not finite count as zero. */
  public Refocus(ComplexGrid field, Sampling sampling, Workers workers) {
    this.sampling = sampling;
    double spanX = field.width() * sampling.pitchX();
    double spanY = field.height() * sampling.pitchY();
    edge = Math.min(spanX, spanY) / 2;
    span = Math.max(spanX, spanY);
    width = (int) Math.round(span / sampling.pitchX());
    height = (int) Math.round(span / sampling.pitchY());
    fft = new Fft2(width, height, workers);
    ComplexGrid copy = field.copy();
    float gain = (float) Math.sqrt((double) width * height / field.width() / field.height());
    for (int y = 0; y < copy.height(); y++) {
      for (int x = 0; x < copy.width(); x++) {
        boolean known = Float.isFinite(copy.re[y][x]) && Float.isFinite(copy.im[y][x]);
        copy.re[y][x] = known ? gain * copy.re[y][x] : 0;
        copy.im[y][x] = known ? gain * copy.im[y][x] : 0;
      }
    }
    if (sampling.domain() == Domain.IMAGE) {
      new Fft2(copy.width(), copy.height(), workers).forward(copy);
      copy = copy.rolled(copy.width() / 2, copy.height() / 2);
    }
    pupil = copy;
  }

  /** The image at a defocus in waves, with the mean power of the field. */
  public ComplexGrid at(double waves) {
    int columns = pupil.width();
    ComplexGrid image = new ComplexGrid(width, height);
    float[] phase = new float[columns];
    float[] cos = new float[columns];
    float[] sin = new float[columns];
    for (int y = 0; y < pupil.height(); y++) {
      int row = y - pupil.height() / 2;
      double v = row * sampling.pitchY() / edge;
      for (int x = 0; x < columns; x++) {
        int column = x - columns / 2;
        double u = column * sampling.pitchX() / edge;
        double turns = waves * (u * u + v * v);
        phase[x] = (float) (-2 * Math.PI * (turns - Math.rint(turns)));
      }
      Phasors.of(phase, cos, sin);
      float[] re = pupil.re[y].clone();
      float[] im = pupil.im[y].clone();
      Phasors.multiply(re, im, cos, sin);
      centreOnZero(re, image.re[Math.floorMod(row, height)]);
      centreOnZero(im, image.im[Math.floorMod(row, height)]);
    }
    fft.inverse(image);
    return sampling.domain() == Domain.IMAGE ? image : image.rolled(width / 2, height / 2);
  }

  private static void centreOnZero(float[] row, float[] padded) {
    int half = row.length / 2;
    System.arraycopy(row, half, padded, 0, row.length - half);
    System.arraycopy(row, 0, padded, padded.length - half, half);
  }

  /** The defocus beyond which the phase turns by more than half a wave from sample to sample. */
  public double mostWaves() {
    return edge / 4 / Math.max(sampling.pitchX(), sampling.pitchY());
  }

  /** The defocus for the distance from the pupil to the object, or from the camera to the image. */
  public double waves(double distanceMm, Instrument optics) {
    double fresnel = fresnelPerMm(optics) * distanceMm;
    if (sampling.domain() == Domain.PUPIL && fresnel == 0) {
      throw new InputException(
          "the distance is 0, which puts the object in the pupil; give another");
    }
    return edge * edge / 2 * (sampling.domain() == Domain.IMAGE ? fresnel : 1 / fresnel);
  }

  /** Undoes {@link #waves}; infinite for a pupil without defocus. */
  public double distanceMm(double waves, Instrument optics) {
    double ratio = waves / (edge * edge / 2);
    return (sampling.domain() == Domain.IMAGE ? ratio : 1 / ratio) / fresnelPerMm(optics);
  }

  /** The side of an image's pixel in micrometres; not finite if the optics leave it open. */
  public double pixelUm(double waves, Instrument optics) {
    double pitch = optics.pixelUm().orElse(Double.NaN);
    return sampling.domain() == Domain.IMAGE
        ? pitch / span
        : pitch / span * edge * edge / 2 / Math.abs(waves);
  }

  /** λ z / pitch² for a millimetre. */
  private static double fresnelPerMm(Instrument optics) {
    if (optics.wavelengthNm().isEmpty() || optics.pixelUm().isEmpty()) {
      throw new InputException("a distance needs the wavelength and the pixel pitch; give both");
    }
    double pitch = optics.pixelUm().getAsDouble();
    return UM_PER_NM * optics.wavelengthNm().getAsDouble() * UM_PER_MM / (pitch * pitch);
  }
}
