package org.dhmbir.numerics;

import org.dhmbir.control.Workers;

/**
 * The lowest modes of a real periodic plane, in the orthonormal basis cas(2π kx x / periodX) ·
 * cas(2π ky y / periodY), seen through a window on the middle of the period. Samples are indexed
 * {@code [y][x]} and modes {@code [kx][ky]}, all counted from the middle of their array, whose
 * sides are even. An instance serves one caller at a time.
 */
public final class Hartley2 {
  /**
   * The sizes along one axis.
   *
   * @param period a {@link Fft2#fastSize}
   * @param samples the window's length, at most the period
   * @param modes the number of modes, at most the period
   */
  public record Side(int period, int samples, int modes) {}

  private final ColumnHartley alongX;
  private final ColumnHartley alongY;
  private final float[][] halfway;
  private final float[][] turned;
  private final Workers workers;

  /** Plans for one window and one number of modes. */
  public Hartley2(Side x, Side y, Workers workers) {
    this.workers = workers;
    alongX = new ColumnHartley(x.period, y.modes, workers);
    alongY = new ColumnHartley(y.period, x.samples, workers);
    halfway = new float[y.modes][x.samples];
    turned = new float[x.samples][y.modes];
  }

  /** Sums the modes into samples. */
  public void synthesise(float[][] modes, float[][] samples) {
    alongX.synthesise(modes, turned);
    Grids.transpose(turned, halfway, 1, workers);
    alongY.synthesise(halfway, samples);
  }

  /** The adjoint of {@link #synthesise}. */
  public void analyse(float[][] samples, float[][] modes) {
    alongY.analyse(samples, halfway);
    Grids.transpose(halfway, turned, 1, workers);
    alongX.analyse(turned, modes);
  }
}
