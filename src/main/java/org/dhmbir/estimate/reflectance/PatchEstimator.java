package org.dhmbir.estimate.reflectance;

import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;

/**
 * Estimates the variance R of speckle from its intensity, under the prior that similar patches have
 * similar reflectance. Each pass compares patches of the last estimate, and averages the data anew.
 *
 * <p>All constants were tuned together for the least NRMSE on simulated charts, compact objects and
 * photographs, from SNR 0.3 to 10.
 */
public final class PatchEstimator {
  private static final Pass FIRST = new Pass(4, 2, 0.1, 0.05, 0.05);
  private static final Pass SECOND = new Pass(8, 2, 0.054, 0.54, 0.1);
  private static final Pass THIRD = new Pass(12, 1, 0.066, 1.17, 1.1);

  /** The width of the blur that gives the first guide. */
  private static final double FIRST_BLUR = 0.6;

  /** Residual phase error spreads about this share of the light over a few pixels. */
  private static final float GLARE = 0.065f;

  private static final double GLARE_WIDTH = 3;

  /** The speckle's variance over R² as the Wiener filter is to see it. */
  private static final float SPECKLE = 1.36f;

  /** The share of the raw intensity in the second guide, which keeps glints. */
  private static final float RAW = 0.19f;

  /** The second pass averages data with this unsharp mask added, against the first one's blur. */
  private static final float SHARPEN = 1.5f;

  private static final double SHARPEN_WIDTH = 1.25;

  /** No estimate lies below this share of the noise. */
  private static final float FLOOR = 0.3f;

  /** Nor below this, on a scale where the mean is 1, so that contrasts stay finite. */
  private static final float LEAST = 1e-5f;

  private final float[][] intensity;
  private final float noise;
  private final double tolerance;
  private final Workers workers;
  private float[][] estimate;
  private float[][] support;

  private PatchEstimator(float[][] intensity, double noise, double tolerance, Workers workers) {
    this.intensity = intensity;
    this.noise = (float) noise;
    this.tolerance = tolerance;
    this.workers = workers;
    estimate = GaussianBlur.of(intensity, FIRST_BLUR, workers);
    support = intensity;
  }

  /**
   * Makes a draft from an intensity whose mean is about 1, and which is left unchanged.
   *
   * @param noise the part of the intensity that is noise
   * @param looks how many speckle realisations the intensity is the mean of
   * @param smoothness 1, or more for a smoother estimate
   */
  public static PatchEstimator draft(
      float[][] intensity, double noise, double looks, double smoothness, Job job) {
    PatchEstimator patches =
        new PatchEstimator(intensity, noise, smoothness * Math.pow(looks, -0.9), job.workers());
    patches.average(FIRST, patches.variance(0, 0), intensity, job.part(0, 0.25));
    patches.filterBlocks(job.part(0.25, 0.4));
    patches.secondPass(job.part(0.4, 1));
    return patches;
  }

  /** R as it stands, noise included; not a copy. */
  public float[][] estimate() {
    return estimate;
  }

  /** Runs the last and widest pass, which also undoes the blur of the aperture. */
  void finish(Aperture aperture, Job job) {
    float[][] data = Grids.copy(intensity);
    new ApertureBlur(aperture, data[0].length, data.length).restore(estimate, 1, data, workers);
    average(THIRD, variance(3.2f, 0.4f), data, job);
  }

  private void secondPass(Job job) {
    float[][] data = GaussianBlur.of(estimate, SHARPEN_WIDTH, workers);
    for (int y = 0; y < data.length; y++) {
      Rows.combine(SHARPEN, estimate[y], -SHARPEN, data[y], data[y]);
      Rows.addScaled(data[y], 1, intensity[y]);
      Rows.combine(1 - RAW, estimate[y], RAW, intensity[y], estimate[y]);
    }
    average(SECOND, variance(1.5f, 0), data, job);
  }

  /**
   * The scale on which differences of the estimate count.
   *
   * @param doubt how much more the variance is where the last pass found only one sample's support
   * @param quiet the share of the noise that is left out
   */
  private float[][] variance(float doubt, float quiet) {
    float[][] variance = GaussianBlur.of(estimate, GLARE_WIDTH, workers);
    for (int y = 0; y < variance.length; y++) {
      float[] row = variance[y];
      float[] level = estimate[y];
      for (int x = 0; x < row.length; x++) {
        row[x] = GLARE * row[x] + level[x] - quiet * Math.min(level[x], noise) + LEAST;
      }
      Rows.multiply(row, row);
      float[] samples = support[y];
      for (int x = 0; doubt > 0 && x < row.length; x++) {
        row[x] *= 1 + doubt / samples[x];
      }
    }
    return variance;
  }

  private void average(Pass pass, float[][] variance, float[][] data, Job job) {
    float[][] guide = estimate;
    float[][] means = new float[data.length][data[0].length];
    float[][] weights = new float[data.length][data[0].length];
    Tile.forEach(
        data,
        pass.margin(),
        job,
        tile -> {
          PatchFilter filter =
              new PatchFilter(
                  pass.loosened(tolerance), tile.cut(guide), tile.cut(variance), tile.cut(data));
          tile.paste(filter.mean(), means);
          tile.paste(filter.support(), weights);
        });
    support = weights;
    accept(means);
  }

  private void filterBlocks(Job job) {
    float[][] filtered = new float[estimate.length][estimate[0].length];
    Tile.forEach(
        filtered,
        BlockWiener.SIDE,
        job,
        tile -> {
          float[][] pilot = tile.cut(estimate);
          BlockWiener wiener = new BlockWiener(pilot[0].length, pilot.length);
          tile.paste(
              wiener.filter(tile.cut(intensity), pilot, (float) (SPECKLE * tolerance)), filtered);
        });
    accept(filtered);
  }

  private void accept(float[][] next) {
    estimate = next;
    for (float[] row : next) {
      Rows.atLeast(row, Math.max(LEAST, FLOOR * noise));
    }
  }
}
