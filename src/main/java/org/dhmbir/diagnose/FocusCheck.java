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
 * The verdict on a solve, from the data alone. A failed solve sharpens speckle too, but it pays for
 * little likelihood with a rough phase, and leaves little fine detail. A logistic regression on
 * simulated cases weighs the three.
 *
 * @param gain how much the correction lowered the likelihood's cost, in nats a sample
 * @param detail how much a fine local mean lowers it against a coarse one, beyond even speckle
 * @param roughness the variance of the phase's second differences, in radians squared
 * @param samples the number of samples in the aperture, over all looks
 * @param contrast how far the uncorrected image is from even speckle, in standard errors
 */
public record FocusCheck(
    double gain, double detail, double roughness, double samples, double contrast) {
  /** The widths of the two local means, in cells of 2 × 2 speckles. */
  private static final double FINE = 0.7;

  private static final double COARSE = 1.5;

  /** Keeps empty parts of the image from counting, against a mean of 1, as in the solver. */
  private static final float FLOOR = 0.02f;

  /** The step of the second differences, in samples. */
  private static final int LAG = 3;

  /** Even speckle stays below this contrast. */
  private static final double EVEN = 5;

  /** Measures a phase, and the mean of |g|² over the looks that it gives. */
  public static FocusCheck of(
      Problem problem, float[][] phase, float[][] intensity, Workers workers) {
    Aperture aperture = problem.aperture();
    int columns = Math.max(4, aperture.bounds().width() / 2);
    int rows = Math.max(4, aperture.bounds().height() / 2);
    float[][] after = Cells.means(intensity, columns, rows);
    Focus none = new Focus(new float[problem.height()][problem.width()], workers);
    float[][] before = Cells.means(none.intensity(problem.looks()), columns, rows);
    double samples = (double) aperture.area() * problem.looks().size();
    double perCell = samples / columns / rows;
    double coarse = cost(after, COARSE, perCell);
    double uncorrected = cost(before, COARSE, perCell);
    double error = 1 / (perCell * COARSE * Math.sqrt(4 * Math.PI * columns * rows));
    return new FocusCheck(
        uncorrected - coarse,
        coarse - cost(after, FINE, perCell),
        (variance(phase, aperture, LAG, 0) + variance(phase, aperture, 0, LAG)) / 2,
        samples,
        -uncorrected / error);
  }

  /** The mean log of the local mean, against that of even speckle with so many samples a cell. */
  private static double cost(float[][] cells, double width, double perCell) {
    float[][] local = GaussianBlur.of(cells, width, Workers.SERIAL);
    float scale = (float) ((1 - FLOOR) / Grids.mean(local));
    double sum = 0;
    for (float[] row : local) {
      for (int x = 0; x < row.length; x++) {
        row[x] = FLOOR + scale * row[x];
      }
      sum += Rows.sumOfLogs(row);
    }
    double averaged = 4 * Math.PI * width * width * perCell;
    return sum / local.length / local[0].length + (1 - FLOOR) * (1 - FLOOR) / (2 * averaged);
  }

  private static double variance(float[][] phase, Aperture aperture, int dx, int dy) {
    double deviation = SecondDifferences.deviation(phase, aperture, dx, dy);
    return deviation * deviation;
  }

  /** The log odds that the Strehl ratio is above 0.3. */
  public double score() {
    return 0.7 * Math.log(Math.max(0, gain) + 0.03)
        + 2.4 * Math.log(Math.max(0, detail) + 0.03)
        - 2.4 * Math.log(roughness + 0.3)
        + Math.log(Math.max(0, contrast) + 1)
        + 4.5;
  }

  /** Whether the image differs from even speckle even before any correction. */
  public boolean hasStructure() {
    return contrast > EVEN;
  }

  /** Whether the solve probably succeeded. */
  public boolean focused() {
    return hasStructure() && score() > 0;
  }
}
