package org.dhmbir.prepare.pupil;

import org.dhmbir.optics.Aperture;

/**
 * An upright ellipse or rectangle, in samples. It may reach past the array.
 *
 * @param round true for an ellipse
 * @param x the centre's column
 * @param y the centre's row
 * @param halfWidth from the centre to the side
 * @param halfHeight from the centre to the top
 */
record Outline(boolean round, double x, double y, double halfWidth, double halfHeight)
    implements Aperture.Shape {
  /** Half the length of the chord in one row; negative if the row misses the outline. */
  double halfChord(int row) {
    double v = (row - y) / halfHeight;
    if (Math.abs(v) > 1) {
      return -1;
    }
    return round ? halfWidth * Math.sqrt(1 - v * v) : halfWidth;
  }

  @Override
  public boolean contains(int column, int row) {
    double u = (column - x) * halfHeight;
    double v = (row - y) * halfWidth;
    double edge = halfWidth * halfHeight;
    return round ? u * u + v * v <= edge * edge : Math.abs(u) <= edge && Math.abs(v) <= edge;
  }

  /** The outline with its centre and half sizes changed by so much. */
  Outline changed(double dx, double dy, double wider, double taller) {
    return new Outline(round, x + dx, y + dy, halfWidth + wider, halfHeight + taller);
  }
}
