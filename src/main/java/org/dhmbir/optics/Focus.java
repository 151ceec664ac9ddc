package org.dhmbir.optics;

import java.util.List;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;

/**
 * Forms images from pupil fields through one phase correction: g = fftshift(ifft2(y · exp(−jφ))).
 * An instance serves one caller at a time.
 */
public final class Focus {
  private final float[][] phase;
  private final Fft2 fft;

  /** Prepares for a phase in radians, which must be finite everywhere. */
  public Focus(float[][] phase, Workers workers) {
    this.phase = phase;
    fft = new Fft2(phase[0].length, phase.length, workers);
  }

  /** The focused field, with the optical axis in the middle. The pupil field is left unchanged. */
  public ComplexGrid field(ComplexGrid pupil) {
    ComplexGrid image = new ComplexGrid(pupil.width(), pupil.height());
    float[] cos = new float[pupil.width()];
    float[] sin = new float[pupil.width()];
    for (int y = 0; y < phase.length; y++) {
      Phasors.of(phase[y], cos, sin);
      Phasors.correct(pupil, y, cos, sin, image);
    }
    fft.inverse(image);
    return image.rolled(image.width() / 2, image.height() / 2);
  }

  /** The mean of |g|² over several looks. */
  public float[][] intensity(List<ComplexGrid> looks) {
    float[][] mean = new float[phase.length][phase[0].length];
    for (ComplexGrid look : looks) {
      ComplexGrid image = field(look);
      for (int y = 0; y < mean.length; y++) {
        Rows.addPower(mean[y], image.re[y], image.im[y]);
      }
    }
    Grids.scale(mean, 1f / looks.size());
    return mean;
  }
}
