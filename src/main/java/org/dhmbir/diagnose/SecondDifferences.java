package org.dhmbir.diagnose;

import org.dhmbir.optics.Aperture;

/** The roughness of a phase, which tilt, defocus and astigmatism leave alone. */
public final class SecondDifferences {
  /** The aperture is read at about this many places along each side. */
  private static final int PLACES = 64;

  private SecondDifferences() {}

  /**
   * The standard deviation of φ(p − d) − 2 φ(p) + φ(p + d) for the step d = (dx, dy). It comes from
   * the mean deviation, which a few jumps sway less than they do the variance.
   */
  public static double deviation(float[][] phase, Aperture aperture, int dx, int dy) {
    int step = Math.max(1, aperture.diameter() / PLACES);
    float[] values = new float[(aperture.width() / step + 1) * (aperture.height() / step + 1)];
    int count = 0;
    double sum = 0;
    for (int y = dy; y + dy < aperture.height(); y += step) {
      for (int x = dx; x + dx < aperture.width(); x += step) {
        if (aperture.contains(x, y)
            && aperture.contains(x - dx, y - dy)
            && aperture.contains(x + dx, y + dy)) {
          values[count] = phase[y - dy][x - dx] - 2 * phase[y][x] + phase[y + dy][x + dx];
          sum += values[count++];
        }
      }
    }
    double deviations = 0;
    for (int i = 0; i < count; i++) {
      deviations += Math.abs(values[i] - sum / count);
    }
    return Math.sqrt(Math.PI / 2) * deviations / Math.max(1, count);
  }
}
