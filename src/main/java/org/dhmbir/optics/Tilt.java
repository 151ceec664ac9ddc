package org.dhmbir.optics;

/**
 * The plane piston + x · slopeX + y · slopeY: the part of a phase that a rough object hides.
 *
 * @param piston radians at column 0 of row 0
 * @param slopeX radians per column
 * @param slopeY radians per row
 */
public record Tilt(double piston, double slopeX, double slopeY) {
  /** Fits the plane to a phase over an aperture by least squares. */
  public static Tilt fit(float[][] phase, Aperture aperture) {
    double sx = 0;
    double sy = 0;
    double sp = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double xp = 0;
    double yp = 0;
    for (int y = 0; y < phase.length; y++) {
      long count = 0;
      long sumX = 0;
      long sumSquares = 0;
      double sum = 0;
      double moment = 0;
      float[] row = phase[y];
      for (int x = 0; x < row.length; x++) {
        if (aperture.contains(x, y)) {
          count++;
          sumX += x;
          sumSquares += (long) x * x;
          sum += row[x];
          moment += (double) x * row[x];
        }
      }
      sx += (double) sumX;
      sy += (double) count * y;
      sp += sum;
      xx += (double) sumSquares;
      xy += (double) sumX * y;
      yy += (double) count * y * y;
      xp += moment;
      yp += sum * y;
    }
    double n = (double) aperture.area();
    // The small ridge keeps the fit defined for an aperture that is a single line.
    xx += 1e-6 - sx * sx / n;
    yy += 1e-6 - sy * sy / n;
    xy -= sx * sy / n;
    xp -= sx * sp / n;
    yp -= sy * sp / n;
    double determinant = xx * yy - xy * xy;
    double slopeX = (xp * yy - yp * xy) / determinant;
    double slopeY = (yp * xx - xp * xy) / determinant;
    return new Tilt((sp - slopeX * sx - slopeY * sy) / n, slopeX, slopeY);
  }

  /** Takes the fitted plane from a phase in place, zeroes the outside, and returns that plane. */
  public static Tilt remove(float[][] phase, Aperture aperture) {
    Tilt tilt = fit(phase, aperture);
    for (int y = 0; y < phase.length; y++) {
      for (int x = 0; x < phase[y].length; x++) {
        phase[y][x] = aperture.contains(x, y) ? (float) (phase[y][x] - tilt.at(x, y)) : 0;
      }
    }
    return tilt;
  }

  /** The plane's value in radians. */
  public double at(int x, int y) {
    return piston + x * slopeX + y * slopeY;
  }
}
