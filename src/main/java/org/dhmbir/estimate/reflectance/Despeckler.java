package org.dhmbir.estimate.reflectance;

import java.util.List;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Interpolation;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Focus;

/** The reflectance of the default method: the variance of the focused field, less the noise. */
public final class Despeckler {
  /**
   * A small pupil gives speckle that is wider than a pixel, which patches would take for structure.
   * It is imaged on a grid this much wider than itself, and the result is enlarged.
   */
  private static final double ROOM = 1.2;

  private Despeckler() {}

  /** The centred reflectance that goes with a phase; the problem's noise must be known. */
  public static float[][] reflectance(
      Problem problem, float[][] phase, double smoothness, Job job) {
    Aperture aperture = problem.aperture();
    Aperture.Bounds box = around(aperture);
    List<ComplexGrid> looks =
        problem.looks().stream()
            .map(look -> new ComplexGrid(crop(look.re, box), crop(look.im, box)))
            .toList();
    float[][] intensity = new Focus(crop(phase, box), job.workers()).intensity(looks);
    Grids.scale(intensity, (float) box.width() * box.height() / aperture.area());
    float noise = (float) problem.noiseVariance().orElseThrow();

    float[][] variance =
        new PatchEstimator(intensity, noise, looks.size(), smoothness, job.workers())
            .estimate(aperture, job);
    float[][] result = Interpolation.cyclic(variance, problem.width(), problem.height());
    for (float[] row : result) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Math.max(0, row[x] - noise);
      }
    }
    return result;
  }

  private static Aperture.Bounds around(Aperture aperture) {
    Aperture.Bounds box = aperture.bounds();
    int width = (int) Math.min(aperture.width(), Math.max(16, ROOM * box.width()));
    int height = (int) Math.min(aperture.height(), Math.max(16, ROOM * box.height()));
    return new Aperture.Bounds(
        Math.min(box.left(), aperture.width() - width),
        Math.min(box.top(), aperture.height() - height),
        width,
        height);
  }

  /** A part of a plane, or the plane itself if that is all of it. */
  private static float[][] crop(float[][] plane, Aperture.Bounds box) {
    if (box.width() == plane[0].length && box.height() == plane.length) {
      return plane;
    }
    float[][] part = new float[box.height()][box.width()];
    for (int y = 0; y < part.length; y++) {
      System.arraycopy(plane[box.top() + y], box.left(), part[y], 0, box.width());
    }
    return part;
  }
}
