package org.dhmbir.estimate.reflectance;

import java.util.Arrays;
import org.dhmbir.numerics.Rows;
import org.dhmbir.numerics.Scratch;

/**
 * Non-local means (Buades, Coll and Morel, CVPR 2005) on one cyclic tile. The weighted mean of the
 * intensity is the reflectance of greatest weighted speckle likelihood; the weights come from
 * patches of a guide image, whose samples a and b have the contrast (a − b)² / (var a + var b).
 *
 * <p>Each offset is handled for whole rows at once, and serves both pixels of a pair. Its weights
 * are averaged over 3 × 3 pixels, so that a pixel is weighted by all the patches around it.
 */
final class PatchFilter {
  private final Pass pass;
  private final Side own;
  private final Side other;
  private final int height;

  /** For each vertical offset, its latest rows of contrasts and of weights. */
  private final float[][][] contrasts;

  private final float[][][] weights;
  private final float[][] scratch;

  /** The planes of the tile, and Σ w · data and Σ w so far. */
  private static final class Side {
    private final float[][] guide;
    private final float[][] variance;
    private final float[][] data;
    private final float[][] sum;
    private final float[][] weight;

    Side(float[][] guide, float[][] variance, float[][] data, Scratch store) {
      this.guide = guide;
      this.variance = variance;
      this.data = data;
      sum = store.plane(data[0].length, data.length);
      weight = store.plane(data[0].length, data.length);
    }
  }

  /** Filters at once; the planes are left unchanged. */
  PatchFilter(Pass pass, float[][] guide, float[][] variance, float[][] data, Scratch store) {
    this.pass = pass;
    height = data.length;
    int width = data[0].length;
    own = new Side(guide, variance, data, store);
    other = new Side(store.copy(guide), store.copy(variance), store.copy(data), store);
    contrasts = store.planes(width, 2 * pass.radius() + 1, 2 * pass.reach() + 1);
    weights = store.planes(width, 3, 2 * pass.reach() + 1);
    scratch = store.plane(width, 5);
    for (int dx = 0; dx <= pass.reach(); dx++) {
      int rise = (int) Math.sqrt(pass.reach() * (pass.reach() + 0.5) - dx * dx);
      compareColumn(dx == 0 ? 1 : -rise, rise);
      for (float[][] plane :
          new float[][][] {other.guide, other.variance, other.data, other.sum, other.weight}) {
        moveLeft(plane, 1);
      }
    }
    moveLeft(other.sum, -pass.reach() - 1);
    moveLeft(other.weight, -pass.reach() - 1);
    for (int y = 0; y < height; y++) {
      finish(own.sum[y], own.weight[y], other.sum[y], other.weight[y], data[y]);
    }
  }

  /** The weighted mean of the data. */
  float[][] mean() {
    return own.sum;
  }

  /** The sum of the weights: about the number of samples behind each mean. */
  float[][] support() {
    return own.weight;
  }

  private void moveLeft(float[][] plane, int columns) {
    for (int y = 0; y < height; y++) {
      float[] old = plane[y];
      Rows.shifted(old, columns, scratch[0]);
      plane[y] = scratch[0];
      scratch[0] = old;
    }
  }

  /**
   * Handles the offsets (dx, lowest) to (dx, highest), for the dx that the other side stands at.
   */
  private void compareColumn(int lowest, int highest) {
    int lead = pass.radius() + 1;
    for (int step = 0; step < height + 2 * lead; step++) {
      int ahead = Math.floorMod(step - lead, height);
      for (int dy = lowest; dy <= highest; dy++) {
        float[][] contrast = contrasts[pass.reach() + dy];
        float[][] weight = weights[pass.reach() + dy];
        int partner = Math.floorMod(ahead + dy, height);
        contrast(
            own.guide[ahead],
            other.guide[partner],
            own.variance[ahead],
            other.variance[partner],
            contrast[step % contrast.length]);
        weigh(contrast, weight[step % weight.length]);
        int y = step - 2 * lead;
        if (y >= 0) {
          exchange(weight, y, Math.floorMod(y + dy, height));
        }
      }
    }
  }

  private static void contrast(float[] a, float[] b, float[] varA, float[] varB, float[] out) {
    for (int i = 0; i < out.length; i++) {
      float difference = a[i] - b[i];
      out[i] = difference * difference / (varA[i] + varB[i]);
    }
  }

  private void weigh(float[][] contrast, float[] weight) {
    sum(contrast, scratch[0]);
    for (int i = 1; i <= pass.radius(); i++) {
      Rows.shifted(scratch[0], i, scratch[2 * i - 1]);
      Rows.shifted(scratch[0], -i, scratch[2 * i]);
    }
    if (pass.radius() == 2) {
      add(scratch[0], scratch[3], scratch[4], scratch[0]);
    }
    float scale = (float) (1 / (pass.tolerance() * contrast.length * contrast.length));
    kernel(scratch[0], scratch[1], scratch[2], scale, (float) pass.slack(), weight);
  }

  /** The weights, in ninths since nine of them are added. */
  private static void kernel(
      float[] a, float[] b, float[] c, float scale, float slack, float[] out) {
    for (int i = 0; i < out.length; i++) {
      float t = Math.max(0, (a[i] + b[i] + c[i]) * scale - slack);
      float root = 3 + 3 * t * t;
      // The constant keeps weights from becoming subnormal, which is slow.
      out[i] = 1 / (root * root) + 1e-12f;
    }
  }

  private void exchange(float[][] weight, int y, int partner) {
    float[] w = scratch[0];
    sum(weight, w);
    Rows.shifted(w, 1, scratch[1]);
    Rows.shifted(w, -1, scratch[2]);
    add(w, scratch[1], scratch[2], w);
    gather(w, other.data[partner], own.sum[y], own.weight[y]);
    gather(w, own.data[y], other.sum[partner], other.weight[partner]);
  }

  private static void gather(float[] w, float[] data, float[] sum, float[] weight) {
    for (int i = 0; i < w.length; i++) {
      float share = w[i];
      sum[i] += share * data[i];
      weight[i] += share;
    }
  }

  /** The sum of three or five rows. */
  private static void sum(float[][] rows, float[] out) {
    add(rows[0], rows[1], rows[2], out);
    if (rows.length == 5) {
      add(out, rows[3], rows[4], out);
    }
  }

  private static void add(float[] a, float[] b, float[] c, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] + b[i] + c[i];
    }
  }

  private void finish(float[] sum, float[] weight, float[] more, float[] moreWeight, float[] data) {
    float self = (float) pass.self();
    Arrays.fill(scratch[0], self);
    add(weight, moreWeight, scratch[0], weight);
    for (int i = 0; i < sum.length; i++) {
      sum[i] = (sum[i] + more[i] + self * data[i]) / weight[i];
    }
  }
}
