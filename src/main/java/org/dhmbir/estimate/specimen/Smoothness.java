package org.dhmbir.estimate.specimen;

import java.util.Arrays;
import org.dhmbir.numerics.Cells;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;

/**
 * How far a field is from speckle. Either figure can show that it is smooth: a steep phase has no
 * coherent part, and bright bars on black are not even.
 *
 * @param coherent the share of the light that keeps its phase over several speckles' widths; about
 *     0.03 in speckle
 * @param evenness ⟨a⟩² / ⟨a²⟩ of the amplitude over the same width; π / 4 in speckle
 */
public record Smoothness(double coherent, double evenness) {
  /** A cell is this many speckles wide, where the field has room for that. */
  private static final double SPECKLES = 6;

  private static final int FEWEST_CELLS = 4;

  /** Measures a finite field without tilt. */
  public static Smoothness of(ComplexGrid field) {
    float[][] plane = field.power();
    double light = Grids.mean(plane) + Double.MIN_NORMAL;
    // White noise has a mean squared gradient of 4 times its power, and speckles of one sample.
    double gradient = (squaredGradient(field.re) + squaredGradient(field.im)) / light;
    double side = SPECKLES * Math.max(1, Math.sqrt(4 / gradient));
    int columns = (int) Math.max(FEWEST_CELLS, field.width() / side);
    int rows = (int) Math.max(FEWEST_CELLS, field.height() / side);
    double power = Grids.mean(Cells.means(plane, columns, rows)) + Double.MIN_NORMAL;
    Arrays.stream(plane).forEach(Fields::takeRoots);
    float[][] amplitude = Cells.means(plane, columns, rows);
    return new Smoothness(
        Grids.mean(Fields.cells(field, columns, rows).power()) / power,
        Grids.dot(amplitude, amplitude) / columns / rows / power);
  }

  private static double squaredGradient(float[][] plane) {
    float[] right = new float[plane[0].length - 1];
    float[] sums = new float[right.length];
    for (int y = 0; y + 1 < plane.length; y++) {
      System.arraycopy(plane[y], 1, right, 0, right.length);
      Fields.addSquaredSteps(plane[y], right, plane[y + 1], sums);
    }
    return Rows.sum(sums) / sums.length / (plane.length - 1);
  }
}
