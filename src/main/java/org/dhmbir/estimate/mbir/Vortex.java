package org.dhmbir.estimate.mbir;

import org.dhmbir.numerics.Cells;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Rows;

/**
 * A point around which the phase that is still missing winds by 2π. A smooth estimate is left with
 * one where it took a step of the true phase the wrong way round, and no descent can undo that.
 *
 * @param x the column at whose left edge it lies
 * @param y the row at whose upper edge it lies
 * @param charge 1 if the missing phase rises from +x towards +y, else −1
 * @param significance how well the data show it; without a vortex it is mostly 3 to 8
 */
record Vortex(int x, int y, int charge, double significance) {
  /** Cells along each side of the pupil; with 16, neighbouring vortices merge. */
  private static final int CELLS = 24;

  /**
   * The likeliest one, at a minimum of the cost. Each part of the pupil forms its image a little
   * aside, by the tilt that it lacks. A descent leaves only the part of those tilts that circles,
   * so they are matched against the tilts around a vortex at each corner of a grid of cells.
   *
   * @param area the number of samples in the aperture
   */
  static Vortex likeliest(Likelihood data, ModalPhase modal, ImageCost cost, double area) {
    float[][] weight = data.focus(modal.phase());
    cost.weigh(weight);
    Drift alongX = new Drift(Grids.copy(weight), 1, 0);
    Drift alongY = new Drift(alongX.weight, 0, 1);
    int width = weight.length;
    int height = weight[0].length;
    int cells = Math.min(CELLS, Math.min(width, height) / 2);
    float[][] tiltX = alongX.tilts(data, modal.phase(), cells, area);
    float[][] tiltY = alongY.tilts(data, modal.phase(), cells, area);
    double scale = Math.sqrt((alongX.stiffness + alongY.stiffness) / 2);

    Vortex best = new Vortex(0, 0, 1, 0);
    for (int j = 1; j < cells; j++) {
      for (int i = 1; i < cells; i++) {
        double match = scale * circulation(tiltX, tiltY, i, j);
        if (Math.abs(match) > best.significance) {
          best =
              new Vortex(
                  i * width / cells, j * height / cells, match > 0 ? 1 : -1, Math.abs(match));
        }
      }
    }
    return best;
  }

  /** The tilts times those of a vortex at a corner, whose core is one cell wide. */
  private static double circulation(float[][] tiltX, float[][] tiltY, int i, int j) {
    float sum = 0;
    for (int v = 0; v < tiltX.length; v++) {
      float dy = v + 0.5f - j;
      for (int u = 0; u < tiltX.length; u++) {
        float dx = u + 0.5f - i;
        sum += (dx * tiltY[v][u] - dy * tiltX[v][u]) / (dx * dx + dy * dy + 1);
      }
    }
    return sum;
  }

  /** The rate at which a cost with the derivative W changes as the image moves along one axis. */
  private static final class Drift implements ImageCost {
    private final float[][] weight;
    private final int dx;
    private final int dy;

    /** The cost's second derivative in that movement, Σ ∂²W · |g|². */
    private double stiffness;

    Drift(float[][] weight, int dx, int dy) {
      this.weight = weight;
      this.dx = dx;
      this.dy = dy;
    }

    /** The tilt that each cell lacks, in turns a cell. */
    float[][] tilts(Likelihood data, float[][] phase, int cells, double area) {
      data.shares(phase, this);
      float[][] tilts = Cells.means(phase, cells, cells);
      Grids.scale(tilts, (float) (-area / (stiffness * data.looks() * cells)));
      return tilts;
    }

    @Override
    public double weigh(float[][] intensity) {
      float[] ahead = new float[weight[0].length];
      float[] behind = new float[ahead.length];
      float[] curvature = new float[ahead.length];
      for (int x = 0; x < weight.length; x++) {
        Rows.combine(0.25f, moved(x, 2, ahead), 0.25f, moved(x, -2, behind), ahead);
        Rows.addScaled(ahead, -0.5f, weight[x]);
        Rows.addProduct(curvature, ahead, intensity[x]);
        Rows.combine(0.5f, moved(x, 1, ahead), -0.5f, moved(x, -1, behind), intensity[x]);
      }
      stiffness = Rows.sum(curvature);
      return 0;
    }

    private float[] moved(int x, int steps, float[] row) {
      Rows.shifted(weight[Math.floorMod(x + steps * dx, weight.length)], steps * dy, row);
      return row;
    }
  }
}
