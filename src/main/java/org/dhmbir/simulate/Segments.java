package org.dhmbir.simulate;

import java.util.HashMap;
import java.util.Map;

/** A honeycomb centred on a frame, of which two rings just fit in the inscribed circle. */
final class Segments {
  /** The circle through the outer corners of two rings, in segment pitches. */
  private static final double SPAN = 5.04;

  /** The gap between two segments, in pitches. */
  private static final double GAP = 0.03;

  private static final double ROW = Math.sqrt(3) / 2;

  /** A hexagon, by its steps along the lattice's axes at 0° and 60°. */
  private record Cell(int q, int r) {}

  private final double cx;
  private final double cy;
  private final double pitch;

  Segments(int width, int height) {
    cx = (width - 1) / 2.0;
    cy = (height - 1) / 2.0;
    pitch = Math.min(width, height) / SPAN;
  }

  /** Whether a pixel lies on a segment of the first or second ring. */
  boolean reflects(int x, int y) {
    Cell cell = cell(x, y);
    int ring = (Math.abs(cell.q()) + Math.abs(cell.r()) + Math.abs(cell.q() + cell.r())) / 2;
    return (ring == 1 || ring == 2) && distance(cell.q(), cell.r(), x, y) <= (1 - GAP) / 2;
  }

  /** Adds to each hexagon a Gaussian piston of its own. */
  void addSteps(float[][] phase, double deviation, Noise noise) {
    Map<Cell, Float> steps = new HashMap<>();
    for (int y = 0; y < phase.length; y++) {
      for (int x = 0; x < phase[y].length; x++) {
        phase[y][x] +=
            (float) deviation * steps.computeIfAbsent(cell(x, y), c -> noise.normal(1)[0]);
      }
    }
  }

  private Cell cell(int x, int y) {
    int above = (int) Math.floor((y - cy) / pitch / ROW);
    int first = (int) Math.round((x - cx) / pitch - above / 2.0);
    int second = (int) Math.round((x - cx) / pitch - (above + 1) / 2.0);
    return distance(first, above, x, y) <= distance(second, above + 1, x, y)
        ? new Cell(first, above)
        : new Cell(second, above + 1);
  }

  /** The distance from a hexagon's centre in pitches, measured so that its edge is at ½. */
  private double distance(int q, int r, int x, int y) {
    double dx = Math.abs((x - cx) / pitch - q - r / 2.0);
    double dy = Math.abs((y - cy) / pitch - r * ROW);
    return Math.max(dx, dx / 2 + dy * ROW);
  }
}
