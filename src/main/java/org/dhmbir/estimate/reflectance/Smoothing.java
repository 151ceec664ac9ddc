package org.dhmbir.estimate.reflectance;

import java.util.Arrays;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.Rows;
import org.dhmbir.numerics.Scratch;

/** Moves a finished estimate of the speckle's variance to another smoothness. */
public final class Smoothing {
  /** Its tolerance, in squared log ratios, lets smoothness 2 even out differences of about 20 %. */
  private static final Pass PER_UNIT = new Pass(7, 1, 0.04, 0, 1);

  private Smoothing() {}

  /**
   * Below 1, returns the share (1 − smoothness)² of what was removed from the intensity. Above 1,
   * takes non-local means over patches of the estimate's logarithm, which keeps edges and glints.
   *
   * @param variance positive; it is left unchanged, and is itself the result for a smoothness of 1
   */
  public static float[][] of(float[][] variance, float[][] intensity, double smoothness, Job job) {
    if (smoothness == 1) {
      return variance;
    }
    float[][] result = new float[variance.length][variance[0].length];
    if (smoothness < 1) {
      float share = (float) ((1 - smoothness) * (1 - smoothness));
      for (int y = 0; y < result.length; y++) {
        Rows.combine(1 - share, variance[y], share, intensity[y], result[y]);
      }
      return result;
    }
    float[][] guide = new float[result.length][result[0].length];
    float[] half = new float[result[0].length];
    Arrays.fill(half, 0.5f);
    float[][] halves = new float[result.length][];
    Arrays.fill(halves, half);
    for (int y = 0; y < guide.length; y++) {
      for (int x = 0; x < half.length; x++) {
        guide[y][x] = (float) Math.log(variance[y][x]);
      }
    }
    Pass pass = PER_UNIT.loosened(smoothness - 1);
    Tile.forEach(
        result,
        pass.margin(),
        new Scratch(),
        job,
        tile ->
            tile.paste(
                new PatchFilter(
                        pass, tile.cut(guide), tile.cut(halves), tile.cut(variance), tile.scratch())
                    .mean(),
                result));
    return result;
  }
}
