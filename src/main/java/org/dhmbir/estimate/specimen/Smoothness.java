package org.dhmbir.estimate.specimen;

import org.dhmbir.numerics.Cells;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;

/**
 * How far a field is from speckle. Either figure can show that it is smooth: a steep phase has no
 * coherent part, and a thick specimen on a clear background has many vortices.
 *
 * @param coherent the share of the light that keeps its phase over many speckles' widths
 * @param vortices the field's phase vortices as a share of those in speckle of the same bandwidth,
 *     which has ⟨|∇u|²⟩ / (4π ⟨|u|²⟩) in each sample (Berry and Dennis, Proc. R. Soc. A 456, 2059,
 *     2000). Each counts by its gradient, so those of the noise in dark parts hardly do.
 */
public record Smoothness(double coherent, double vortices) {
  /** A cell is this many speckles wide, where the field has room for that. */
  private static final double SPECKLES = 6;

  private static final int FEWEST_CELLS = 4;

  /** Measures a finite field without tilt. */
  public static Smoothness of(ComplexGrid field) {
    float[][] angles = Fields.angles(field);
    float[][] gradient = new float[field.height() - 1][field.width() - 1];
    double atVortices = 0;
    for (int y = 0; y < gradient.length; y++) {
      addGradient(field.re[y], field.re[y + 1], gradient[y]);
      addGradient(field.im[y], field.im[y + 1], gradient[y]);
      for (int x = 0; x < gradient[y].length; x++) {
        atVortices += isVortex(angles[y], angles[y + 1], x) ? gradient[y][x] : 0;
      }
    }
    float[][] power = field.power();
    double speckle = Math.sqrt(4 * Grids.mean(power) / Grids.mean(gradient));
    int columns = (int) Math.max(FEWEST_CELLS, field.width() / (SPECKLES * Math.max(1, speckle)));
    int rows = (int) Math.max(FEWEST_CELLS, field.height() / (SPECKLES * Math.max(1, speckle)));
    float[][] light = Cells.means(power, columns, rows);
    float[][] steep = Cells.means(gradient, columns, rows);
    double expected = 0;
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < columns; i++) {
        expected += steep[j][i] * steep[j][i] / (4 * Math.PI * light[j][i] + Float.MIN_NORMAL);
      }
    }
    expected *= (double) gradient.length * gradient[0].length / columns / rows;
    double coherent = Grids.mean(Fields.cells(field, columns, rows).power());
    return new Smoothness(
        coherent / (Grids.mean(light) + Double.MIN_NORMAL),
        atVortices / (expected + Double.MIN_NORMAL));
  }

  private static void addGradient(float[] row, float[] below, float[] sum) {
    for (int x = 0; x < sum.length; x++) {
      float across = row[x + 1] - row[x];
      float down = below[x] - row[x];
      sum[x] += across * across + down * down;
    }
  }

  private static boolean isVortex(float[] row, float[] below, int x) {
    return Fields.wraps(row[x + 1] - row[x]) + Fields.wraps(below[x + 1] - row[x + 1])
        != Fields.wraps(below[x] - row[x]) + Fields.wraps(below[x + 1] - below[x]);
  }
}
