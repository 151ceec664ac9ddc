package org.dhmbir.optics;

import java.util.List;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;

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
    for (int y = 0; y < phase.length; y++) {
      for (int x = 0; x < phase[y].length; x++) {
        float cos = (float) Math.cos(phase[y][x]);
        float sin = (float) Math.sin(phase[y][x]);
        image.re[y][x] = pupil.re[y][x] * cos + pupil.im[y][x] * sin;
        image.im[y][x] = pupil.im[y][x] * cos - pupil.re[y][x] * sin;
      }
    }
    fft.inverse(image);
    return image.rolled(image.width() / 2, image.height() / 2);
  }

  /** The mean of |g|² over several looks. */
  public float[][] intensity(List<ComplexGrid> looks) {
    float[][] mean = new float[phase.length][phase[0].length];
    for (ComplexGrid look : looks) {
      float[][] power = field(look).power();
      for (int y = 0; y < mean.length; y++) {
        for (int x = 0; x < mean[y].length; x++) {
          mean[y][x] += power[y][x] / looks.size();
        }
      }
    }
    return mean;
  }
}
