package org.dhmbir.prepare.hologram;

import org.dhmbir.control.InputException;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.jspecify.annotations.Nullable;

/** A camera frame reduced to its fringes: without illumination, gaps, and hot or dead pixels. */
public final class Exposure {
  /** A defect stands out by this many times the mean deviation: six standard deviations. */
  private static final float OUTLIER = 7.5f;

  /** Fringes continue into the next pixels; a defect is this many times all of them but one. */
  private static final float ISOLATION = 2.5f;

  private final float[][] fringes;
  private float[][] illumination;
  private float @Nullable [][] quadrature;
  private final Gaps gaps;
  private double saturated;

  /** Cleans a frame in place and keeps it. */
  public Exposure(float[][] frame) {
    fringes = frame;
    gaps = new Gaps(frame);
    illumination = BlockSurface.blockMeans(frame);
    BlockSurface surface = new BlockSurface(illumination, width(), height());
    repair(surface);
    saturated = saturatedShare(frame);
    float[] level = new float[width()];
    for (int y = 0; y < height(); y++) {
      surface.row(y, level);
      Rows.addScaled(frame[y], -1, level);
    }
  }

  /** Replaces the fringes by the complex wave that phase steps gave, in place; NaN becomes 0. */
  void holdWave(ComplexGrid wave) {
    for (int y = 0; y < height(); y++) {
      for (int x = 0; x < width(); x++) {
        if (!Float.isFinite(wave.re[y][x] + wave.im[y][x])) {
          wave.re[y][x] = 0;
          wave.im[y][x] = 0;
        }
      }
      fringes[y] = wave.re[y];
    }
    quadrature = wave.im;
  }

  /** Replaces the wave z in place by a z + b z*, for a real a and the two parts of b. */
  void mixConjugate(float a, float re, float im) {
    float[][] other = quadrature;
    for (int y = 0; other != null && y < height(); y++) {
      float[] real = fringes[y].clone();
      Rows.combine(a + re, real, im, other[y], fringes[y]);
      Rows.combine(im, real, a - re, other[y].clone(), other[y]);
    }
  }

  /** A copy of the fringes, or of the wave. */
  ComplexGrid wave() {
    return new ComplexGrid(
        Grids.copy(fringes),
        quadrature == null ? new float[height()][width()] : Grids.copy(quadrature));
  }

  /** The number of columns. */
  public int width() {
    return fringes[0].length;
  }

  /** The number of rows. */
  public int height() {
    return fringes.length;
  }

  /** The share of the pixels that sit at the highest value. */
  public double saturated() {
    return saturated;
  }

  /** Takes that share from the frames that this one was made of. */
  void saturatedAs(double share) {
    saturated = share;
  }

  /** Whether there is any gap. */
  public boolean hasGaps() {
    return gaps.exist();
  }

  /** Whether the pixels around this one were NaN, or in the shadow of a stop. */
  public boolean isGap(int x, int y) {
    return gaps.contains(x, y);
  }

  float[][] fringes() {
    return fringes;
  }

  /** Takes the illumination from a frame of the reference beam alone. */
  public void lightAs(Exposure reference) {
    illumination = reference.illumination;
  }

  /** The block means of the light. */
  public float[][] illumination() {
    return illumination;
  }

  /** Sets hot and dead pixels to the mean of their neighbours. */
  private void repair(BlockSurface surface) {
    int blocks = illumination[0].length;
    float[] level = new float[width()];
    float[] deviation = new float[width()];
    for (int y = 0; y < height(); y++) {
      surface.row(y, level);
      Rows.combine(1, fringes[y], -1, level, deviation);
      for (int block = 0; block < blocks; block++) {
        int from = block * width() / blocks;
        int to = (block + 1) * width() / blocks;
        float sum = 0;
        for (int x = from; x < to; x++) {
          sum += Math.abs(deviation[x]);
        }
        // Each pixel is held against the others of its stretch, which it would otherwise inflate.
        float limit = OUTLIER * sum / (to - from - 1 + OUTLIER);
        for (int x = from; x < to; x++) {
          if (Math.abs(deviation[x]) > limit) {
            repairIfIsolated(x, y, level[x]);
          }
        }
      }
    }
  }

  private void repairIfIsolated(int x, int y, float level) {
    float limit = Math.abs(fringes[y][x] - level) / ISOLATION;
    int alike = 0;
    int calm = 0;
    float sum = 0;
    for (int v = Math.max(0, y - 1); v <= Math.min(height() - 1, y + 1); v++) {
      for (int u = Math.max(0, x - 1); u <= Math.min(width() - 1, x + 1); u++) {
        if (Math.abs(fringes[v][u] - level) > limit) {
          alike++;
        } else {
          calm++;
          sum += fringes[v][u];
        }
      }
    }
    if (alike <= 2) {
      fringes[y][x] = sum / calm;
    }
  }

  /** The share of a frame's pixels that sit at its highest value; about 1 if it has no other. */
  static double saturatedShare(float[][] frame) {
    float highest = Float.NEGATIVE_INFINITY;
    long count = 0;
    for (float[] row : frame) {
      for (float value : row) {
        if (value >= highest) {
          count = value > highest ? 1 : count + 1;
          highest = value;
        }
      }
    }
    long pixels = (long) frame.length * frame[0].length;
    return count == pixels ? 1 : (count - 1.0) / (double) pixels;
  }

  /** Refuses a frame that has only one value. */
  public Exposure requireContrast() {
    if (saturated == 1) {
      throw new InputException(
          "every pixel of the frame has one value, so it has no fringes; check the exposure");
    }
    return this;
  }
}
