package org.dhmbir.diagnose;

import org.dhmbir.control.Workers;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.Cells;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Focus;

/**
 * What the data say of a solve. A failed solve sharpens speckle too, but it pays for little
 * likelihood with a rough phase, and leaves little fine detail. Costs are the likelihood's, in nats
 * a sample, against that of even speckle.
 *
 * @param gain how much the correction lowered the cost
 * @param detail how much a fine local mean lowers it against a medium one
 * @param parts how much a medium one lowers it against a broad one
 * @param outline how much a broad one lowers it
 * @param stripes the structure before the correction that lies along one axis alone
 * @param unstriped the structure after it that does not
 * @param roughness the variance of the phase's second differences, in radians squared
 * @param waviness the same over four times the step
 * @param samples the number of samples in the aperture
 * @param looks the number of looks
 * @param noise the noise's share of the power
 * @param contrast how far the uncorrected image is from even speckle, in standard errors
 */
public record FocusCheck(
    double gain,
    double detail,
    double parts,
    double outline,
    double stripes,
    double unstriped,
    double roughness,
    double waviness,
    double samples,
    int looks,
    double noise,
    double contrast) {
  /** The widths of the local means, in cells of 2 × 2 speckles. */
  private static final double FINE = 0.7;

  private static final double MEDIUM = 1.5;
  private static final double BROAD = 4;

  /** Keeps empty parts of the image from counting, against a mean of 1, as in the solver. */
  private static final float FLOOR = 0.02f;

  /** The step of the second differences, in samples. */
  private static final int LAG = 3;

  /** Even speckle stays below this contrast. */
  private static final double EVEN = 5;

  /**
   * Simulated errors from line to line leave all structure along one axis, and an oblong glow 0.9.
   */
  private static final double STRIPED = 0.95;

  /**
   * Below this significance of the detail, half the simulated images with a flat phase were
   * blurred.
   */
  private static final double LEAST_DETAIL = 1;

  /** Measures a phase, and the mean of |g|² over the looks that it gives. */
  public static FocusCheck of(
      Problem problem, float[][] phase, float[][] intensity, Workers workers) {
    Aperture aperture = problem.aperture();
    int columns = Math.max(4, aperture.bounds().width() / 2);
    int rows = Math.max(4, aperture.bounds().height() / 2);
    float[][] after = Cells.means(intensity, columns, rows);

    float[][] before = Cells.means(Focus.plainIntensity(problem.looks(), workers), columns, rows);
    int looks = problem.looks().size();
    double perCell = (double) aperture.area() * looks / columns / rows;
    double medium = cost(after, MEDIUM, perCell);
    double broad = cost(after, BROAD, perCell);
    double uncorrected = cost(before, MEDIUM, perCell);
    double error = 1 / (perCell * MEDIUM * Math.sqrt(4 * Math.PI * columns * rows));
    return new FocusCheck(
        uncorrected - medium,
        medium - cost(after, FINE, perCell),
        broad - medium,
        -broad,
        Math.min(1, -stripeCost(before, perCell) / Math.max(EVEN * error, -uncorrected)),
        stripeCost(after, perCell) - medium,
        variance(phase, aperture, LAG),
        variance(phase, aperture, Math.min(4 * LAG, Math.max(LAG, aperture.diameter() / 5))),
        (double) aperture.area(),
        looks,
        Math.min(1, problem.noiseVariance().orElse(0)),
        -uncorrected / error);
  }

  /** The mean log of the local mean, against that of even speckle with so many samples a cell. */
  private static double cost(float[][] cells, double width, double perCell) {
    return cost(
        GaussianBlur.of(cells, width, Workers.SERIAL), 4 * Math.PI * width * width * perCell);
  }

  /** The same for means that are each of so many samples; they are overwritten. */
  private static double cost(float[][] means, double averaged) {
    float scale = (float) ((1 - FLOOR) / Grids.mean(means));
    double sum = 0;
    for (float[] row : means) {
      for (int x = 0; x < row.length; x++) {
        row[x] = FLOOR + scale * row[x];
      }
      sum += Rows.sumOfLogs(row);
    }
    return sum / means.length / means[0].length + (1 - FLOOR) * (1 - FLOOR) / (2 * averaged);
  }

  /** The cost with each row, or else each column, at its mean. */
  private static double stripeCost(float[][] cells, double perCell) {
    int columns = cells[0].length;
    return Math.min(
        cost(Cells.means(cells, 1, cells.length), columns * perCell),
        cost(Cells.means(cells, columns, 1), cells.length * perCell));
  }

  private static double variance(float[][] phase, Aperture aperture, int lag) {
    double across = SecondDifferences.deviation(phase, aperture, lag, 0);
    double down = SecondDifferences.deviation(phase, aperture, 0, lag);
    return (across * across + down * down) / 2;
  }

  /** Whether the image differs from even speckle even before any correction. */
  public boolean hasStructure() {
    return contrast > EVEN;
  }

  /** Whether the uncorrected image is smeared all along one axis. */
  public boolean isStriped() {
    return stripes > STRIPED;
  }

  /** Whether the image has too little fine detail to tell a sharp scene from a blurred one. */
  boolean isFeatureless() {
    return significance(detail) < LEAST_DETAIL;
  }

  /** A fall of the cost on the scale of its scatter, which shrinks with the amount of data. */
  private double significance(double fall) {
    return fall * Math.sqrt(samples) * looks;
  }

  /** The measures on scales that suit a fit. */
  double[] features() {
    return new double[] {
      log(gain, 0.003),
      log(detail, 0.003),
      log(parts, 0.003),
      log(outline, 0.003),
      Math.max(0, stripes),
      log(unstriped, 0.003),
      log(roughness, 0.01),
      log(waviness, 0.03),
      Math.log(samples),
      Math.log(looks),
      log(1 - noise, 0.02),
      log(noise, 0.02),
      log(contrast, 1),
      log(significance(detail), 0.3),
      log(significance(parts), 0.3),
      roughness == 0 ? 1 : 0
    };
  }

  private static double log(double value, double least) {
    return Math.log(Math.max(0, value) + least);
  }
}
