package org.dhmbir.estimate.mbir;

import java.util.ArrayList;
import java.util.List;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Tilt;

/**
 * The grid that the phase is solved on: the aperture's bounding box, padded with zeros to a size
 * that transforms fast. A tight box makes the speckle nearly white, as the likelihood assumes.
 */
final class WorkingGrid {
  /** Without this many zeros between them, the DFT joins opposite edges and the solver sticks. */
  private static final int GUARD = 8;

  /** The share of an edge that may meet its opposite unguarded; a circle's stays below it. */
  private static final double HARMLESS_CONTACT = 0.15;

  private final Aperture aperture;
  private final Aperture.Bounds box;
  private final int width;
  private final int height;
  private final int left;
  private final int top;

  WorkingGrid(Aperture aperture) {
    this.aperture = aperture;
    box = aperture.bounds();
    int right = box.left() + box.width() - 1;
    int bottom = box.top() + box.height() - 1;
    int joinedRows = 0;
    for (int y = box.top(); y <= bottom; y++) {
      joinedRows += aperture.contains(box.left(), y) && aperture.contains(right, y) ? 1 : 0;
    }
    int joinedColumns = 0;
    for (int x = box.left(); x <= right; x++) {
      joinedColumns += aperture.contains(x, box.top()) && aperture.contains(x, bottom) ? 1 : 0;
    }
    width = padded(box.width(), joinedRows > HARMLESS_CONTACT * box.height());
    height = padded(box.height(), joinedColumns > HARMLESS_CONTACT * box.width());
    left = (width - box.width()) / 2;
    top = (height - box.height()) / 2;
  }

  private static int padded(int length, boolean guarded) {
    return Fft2.fastSize(Math.max(16, length + (guarded ? GUARD : 0)));
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  /** The share of this grid that lies inside the aperture. */
  double fill() {
    return (double) aperture.area() / width / height;
  }

  /** D in samples. */
  int diameter() {
    return aperture.diameter();
  }

  /** The looks on this grid; they share memory with the problem where the grids coincide. */
  List<ComplexGrid> embed(Problem problem) {
    boolean same =
        width == problem.width()
            && height == problem.height()
            && left == box.left()
            && top == box.top();
    if (same) {
      return problem.looks();
    }
    List<ComplexGrid> looks = new ArrayList<>();
    for (ComplexGrid look : problem.looks()) {
      looks.add(new ComplexGrid(embed(look.re), embed(look.im)));
    }
    return looks;
  }

  private float[][] embed(float[][] plane) {
    float[][] result = new float[height][width];
    for (int y = 0; y < box.height(); y++) {
      System.arraycopy(plane[box.top() + y], box.left(), result[top + y], left, box.width());
    }
    return result;
  }

  /** A phase on the field's own grid, without piston and tilt, and zero outside the aperture. */
  float[][] extract(float[][] phase) {
    float[][] result = new float[aperture.height()][aperture.width()];
    for (int y = 0; y < box.height(); y++) {
      System.arraycopy(phase[top + y], left, result[box.top() + y], box.left(), box.width());
    }
    Tilt.remove(result, aperture);
    return result;
  }
}
