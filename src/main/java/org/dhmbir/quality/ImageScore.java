package org.dhmbir.quality;

import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.Grids;

/**
 * How near an estimated reflectance is to the true one. Tilt cannot be observed and moves the
 * image, so the estimate is first moved cyclically by the whole pixels that fit best. Fractions of
 * a pixel are left, because interpolation would smooth speckle and flatter the estimate.
 *
 * @param nrmse Eq. (30), at the best scale of Eq. (31)
 * @param shiftX the columns by which the estimate was moved to the right
 * @param shiftY the rows by which the estimate was moved down
 */
public record ImageScore(double nrmse, int shiftX, int shiftY) {
  /**
   * Scores an estimate. If the sizes differ, as for two windows on one hologram, the pixels are
   * taken to be equally large, and what either image lacks is black.
   */
  public static ImageScore of(float[][] estimate, float[][] truth, Job job) {
    return of(estimate, truth, false, job);
  }

  /** Scores an estimate likewise, after also moving each part of it to where it fits best. */
  public static ImageScore registered(float[][] estimate, float[][] truth, Job job) {
    return of(estimate, truth, true, job);
  }

  private static ImageScore of(float[][] estimate, float[][] truth, boolean local, Job job) {
    int width = Math.max(estimate[0].length, truth[0].length);
    int height = Math.max(estimate.length, truth.length);
    float[][] found = unitCentred(estimate, width, height, "estimated");
    float[][] wanted = unitCentred(truth, width, height, "true");
    if (Grids.dot(wanted, wanted) == 0) {
      throw new InputException("the true reflectance is black; give the scene of a simulation");
    }
    job.checkpoint(0);
    Pixel shift = Pixel.bestShift(found, wanted, job);
    float[][] moved = Grids.rolled(found, shift.x(), shift.y());
    double nrmse = nrmse(moved, wanted);
    if (local) {
      nrmse = Math.min(nrmse, nrmse(Registration.of(moved, wanted, job), wanted));
    }
    return new ImageScore(nrmse, shift.x(), shift.y());
  }

  private static double nrmse(float[][] found, float[][] wanted) {
    double overlap = Grids.dot(found, wanted);
    double explained =
        overlap == 0 ? 0 : overlap * overlap / Grids.dot(found, found) / Grids.dot(wanted, wanted);
    return Math.sqrt(Math.max(0, 1 - explained));
  }

  /** A copy of norm 1, or all zero, in the middle of a plane that may be larger. */
  private static float[][] unitCentred(float[][] image, int width, int height, String which) {
    double norm = Math.sqrt(Grids.dot(image, image));
    if (!Double.isFinite(norm)) {
      throw new InputException(
          "the " + which + " reflectance holds NaN or infinity; was a phase given in its place?");
    }
    float[][] plane = new float[height][width];
    int left = width / 2 - image[0].length / 2;
    int top = height / 2 - image.length / 2;
    for (int y = 0; norm > 0 && y < image.length; y++) {
      for (int x = 0; x < image[y].length; x++) {
        plane[top + y][left + x] = (float) (image[y][x] / norm);
      }
    }
    return plane;
  }
}
