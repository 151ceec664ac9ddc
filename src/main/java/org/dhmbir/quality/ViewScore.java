package org.dhmbir.quality;

import java.util.List;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Screens;

/** How well a correction serves the whole view, when the error varies across it. */
public final class ViewScore {
  private ViewScore() {}

  /** The aperture of point sources' fields, which are zero outside it. */
  public static Aperture aperture(List<ComplexGrid> points) {
    float[][] power = points.get(0).power();
    Aperture aperture = new Aperture(power[0].length, power.length, (x, y) -> power[y][x] > 0);
    if (aperture.area() == 0) {
      throw new InputException("the true points are dark; give those of a simulation");
    }
    return aperture;
  }

  /** One phase in the pupil as a correction; where it is NaN it corrects nothing. */
  public static Screens atPupil(float[][] phase) {
    float[][] finite = Grids.copy(phase);
    for (float[] row : finite) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Float.isFinite(row[x]) ? row[x] : 0;
      }
    }
    return Screens.atPupil(finite);
  }

  /**
   * The mean Strehl ratio of point sources after the screens are undone. Each is its peak, wherever
   * that lies, over the peak that its light would reach through an evenly lit, perfect aperture.
   *
   * @param points noise-free pupil fields, of the size of the field that gave the screens
   */
  public static double strehl(Screens screens, List<ComplexGrid> points, Job job) {
    double area = (double) aperture(points).area();
    double sum = 0;
    for (int i = 0; i < points.size(); i++) {
      ComplexGrid point = points.get(i);
      Job part = job.part((double) i / points.size(), (i + 1.0) / points.size());
      double peak = Peak.of(screens.undo(point, job.workers()), part).amplitude();
      double energy = Grids.dot(point.re, point.re) + Grids.dot(point.im, point.im);
      sum += peak * peak / (area * energy);
    }
    return sum / points.size();
  }
}
