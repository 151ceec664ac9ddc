package org.dhmbir.estimate.path;

import java.util.ArrayList;
import java.util.List;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ColumnFilter;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Hartley2;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;

/**
 * The gradient that one more screen, still flat, would have at a trial range. Each trial takes two
 * transforms a look. The grid is not padded: beams that wrap add their signal and their noise to
 * those of others.
 */
final class RangeScan {
  /** The window, in resolution elements: wide enough for what one screen leaves blurred. */
  private static final double WINDOW = 2.8;

  private static final double VEIL = 0.2;

  /** Samples along each axis for one mode; finer modes hold little turbulence. */
  private static final int SAMPLES_PER_MODE = 4;

  private final View view;
  private final Fft2 fft;
  private final Hartley2 basis;
  private final List<ComplexGrid> images = new ArrayList<>();
  private final float[][] weights;
  private final Sensitivity sensitivity;
  private final ComplexGrid chirped;
  private final ComplexGrid weighted;
  private final ComplexGrid light;
  private final ComplexGrid pull;
  private final float[][] plane;
  private final int modesX;
  private final int modesY;

  /** For corrected looks on the pupil's grid, which are used up. */
  RangeScan(View view, List<ComplexGrid> corrected, double noise, Workers workers) {
    this.view = view;
    int width = view.x().pupil();
    int height = view.y().pupil();
    fft = new Fft2(/* width= */ height, /* height= */ width, workers);
    weights = new float[height][width];
    Fft2 upright = new Fft2(width, height, workers);
    for (ComplexGrid look : corrected) {
      upright.inverse(look);
      images.add(look);
      for (int y = 0; y < height; y++) {
        Rows.addPower(weights[y], look.re[y], look.im[y]);
      }
    }
    Grids.scale(weights, 1f / images.size());
    SpeckleCost cost =
        new SpeckleCost(view, width, height, WINDOW, Math.max(noise, VEIL), images.size(), workers);
    cost.weigh(weights, new float[cost.weights().length][cost.weights()[0].length]);
    sensitivity = cost.sensitivity(images.size());
    modesX = 2 * Math.max(8, width / SAMPLES_PER_MODE / 2);
    modesY = 2 * Math.max(8, height / SAMPLES_PER_MODE / 2);
    basis =
        new Hartley2(
            new Hartley2.Side(height, height, modesY),
            new Hartley2.Side(width, width, modesX),
            workers);
    chirped = new ComplexGrid(width, height);
    weighted = new ComplexGrid(width, height);
    light = new ComplexGrid(/* width= */ height, /* height= */ width);
    pull = new ComplexGrid(/* width= */ height, /* height= */ width);
    plane = new float[width][height];
  }

  Sensitivity sensitivity() {
    return sensitivity;
  }

  /** The gradient in the Hartley modes of the pupil's grid, indexed [ky][kx]. */
  float[][] gradient(double range) {
    float[][] alongX = chirp(view.x(), range);
    float[][] alongY = chirp(view.y(), range);
    for (int look = 0; look < images.size(); look++) {
      for (int y = 0; y < weights.length; y++) {
        Phasors.correct(images.get(look), y, alongX[0], alongX[1], chirped);
        ColumnFilter.weigh(chirped, y, alongY[0][y], -alongY[1][y]);
        System.arraycopy(chirped.re[y], 0, weighted.re[y], 0, weights[y].length);
        System.arraycopy(chirped.im[y], 0, weighted.im[y], 0, weights[y].length);
        Rows.multiply(weighted.re[y], weights[y]);
        Rows.multiply(weighted.im[y], weights[y]);
      }
      fft.forwardFromTransposed(chirped, light);
      fft.forwardFromTransposed(weighted, pull);
      for (int x = 0; x < plane.length; x++) {
        Products.cross(plane[x], look == 0 ? 0 : 1, light, pull, x);
      }
    }
    return modes(plane);
  }

  /** The modes, as in {@link #gradient}, of a plane on the pupil's grid that is indexed [x][y]. */
  float[][] modes(float[][] transposed) {
    float[][] modes = new float[modesY][modesX];
    basis.analyse(transposed, modes);
    return modes;
  }

  /** cos and sin of −π t ν². */
  private static float[][] chirp(Axis axis, double range) {
    float[][] chirp = new float[2][axis.pupil()];
    for (int i = 0; i < axis.pupil(); i++) {
      double direction = axis.direction(i, axis.pupil());
      double phase = -Math.PI * axis.range(range) * direction * direction;
      chirp[0][i] = (float) Math.cos(phase);
      chirp[1][i] = (float) Math.sin(phase);
    }
    return chirp;
  }
}
