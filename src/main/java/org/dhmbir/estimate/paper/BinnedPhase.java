package org.dhmbir.estimate.paper;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Phasors;

/**
 * The unwrapped phase on its coarse grid, with the coordinate descent of Eq. (25). A bin's cost is
 *
 * <pre>−|χ| cos(arg χ − φ) + k (φ − m)² / 2</pre>
 *
 * with m the mean of its neighbours. Let δ be arg χ − m, wrapped to ±π. The minimum is at φ = m + δ
 * − e, where |χ| sin e + k (e − δ) = 0. That is concave from 0 to δ, so Newton's method from e = 0
 * closes in on it from one side.
 */
final class BinnedPhase {
  /** After the step from 0, which needs no sine. */
  private static final int NEWTON_STEPS = 2;

  /** A Newton step this small, in radians, leaves an error of about its square. */
  private static final float SETTLED = 2e-3f;

  private static final float TURN = (float) (2 * Math.PI);

  private final float[][] values;
  private final Neighbourhood neighbourhood;
  private final Workers workers;
  private final float[][][] scratch;

  BinnedPhase(int columns, int rows, Neighbourhood neighbourhood, Workers workers) {
    values = new float[rows][columns];
    this.neighbourhood = neighbourhood;
    this.workers = workers;
    scratch = new float[workers.count()][6][Neighbourhood.count(columns, 0)];
  }

  /** The phase of each bin, not a copy. */
  float[][] values() {
    return values;
  }

  /** Moves each bin in turn to its minimum, given χ · σ_φ². */
  void sweep(ComplexGrid chi) {
    Neighbourhood.sweep(
        values,
        workers,
        (y, first, share) -> update(chi.re[y], chi.im[y], y, first, scratch[share]));
  }

  private void update(float[] re, float[] im, int y, int first, float[][] rows) {
    float[] m = rows[0];
    float[] size = rows[1];
    float[] delta = rows[2];
    float[] e = rows[3];
    float[] step = rows[4];
    float[] slope = rows[5];
    int count = Neighbourhood.count(re.length, first);
    neighbourhood.means(values, y, first, m);
    for (int i = 0; i < count; i++) {
      int x = first + 2 * i;
      size[i] = (float) Math.sqrt((double) re[x] * re[x] + (double) im[x] * im[x]);
      float angle = argument(re[x], im[x]) - m[i];
      delta[i] = angle - TURN * (float) Math.rint(angle / TURN);
      e[i] = delta[i] / (size[i] + 1);
    }
    for (int n = 0; n < NEWTON_STEPS; n++) {
      Phasors.of(e, slope, step);
      residual(size, e, delta, step);
      derivative(size, slope);
      Newton.step(e, step, slope);
    }
    for (int i = 0; i < count; i++) {
      int x = first + 2 * i;
      float error = e[i];
      if (!Neighbourhood.interior(values, x, y)) {
        float weight = Math.max(neighbourhood.weight(values, x, y), 1e-6f);
        error = (float) solve(size[i] / weight, delta[i], 0);
      } else if (!(Math.abs(step[i]) < SETTLED)) {
        error = (float) solve(size[i], delta[i], error);
      }
      values[y][x] = m[i] + (delta[i] - error);
    }
  }

  /** Turns sin e into size · sin e + e − δ, where size is |χ| / k. */
  private static void residual(float[] size, float[] e, float[] delta, float[] sin) {
    for (int i = 0; i < sin.length; i++) {
      sin[i] = size[i] * sin[i] + e[i] - delta[i];
    }
  }

  /** Turns cos e into size · cos e + 1. */
  private static void derivative(float[] size, float[] cos) {
    for (int i = 0; i < cos.length; i++) {
      cos[i] = size[i] * cos[i] + 1;
    }
  }

  /** Solves size · sin e + e = δ from a start between 0 and the root. */
  private static double solve(double size, double delta, double start) {
    double e = Double.isFinite(start) ? start : 0;
    for (int n = 0; n < Newton.MOST_STEPS; n++) {
      double slope = size * Math.cos(e) + 1;
      if (slope <= 0) {
        break;
      }
      double step = (size * Math.sin(e) + e - delta) / slope;
      e -= step;
      if (Math.abs(step) < SETTLED / 4) {
        break;
      }
    }
    return e;
  }

  /** atan2(im, re) within 2·10⁻⁵, without branches (Abramowitz and Stegun, 4.4.49). */
  static float argument(float re, float im) {
    float across = Math.abs(re);
    float up = Math.abs(im);
    float t = (up - across) / (up + across + Float.MIN_NORMAL);
    float s = t * t;
    float atan =
        t
            * (0.9998660f
                + s * (-0.3302995f + s * (0.1801410f + s * (-0.0851330f + s * 0.0208351f))));
    return Math.copySign(TURN / 4 - Math.copySign(TURN / 8 - atan, re), im);
  }
}
