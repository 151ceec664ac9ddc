package org.dhmbir.estimate.mbir;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.dhmbir.numerics.Regions;
import org.dhmbir.numerics.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The part of a phase that smooth modes cannot hold, and that their prior does not count: a piston
 * on each segment of a pupil with gaps, and vortices.
 */
final class Jumps {
  /** Islands with less of the aperture's area are left to the smooth modes. */
  private static final double SMALLEST_SEGMENT = 0.005;

  private final WorkingGrid grid;
  private final List<int[]> segments;
  private float @Nullable [][] vortices;

  Jumps(WorkingGrid grid) {
    this.grid = grid;
    boolean[][] inside = new boolean[grid.height()][grid.width()];
    for (int y = 0; y < inside.length; y++) {
      for (int x = 0; x < inside[y].length; x++) {
        inside[y][x] = grid.contains(x, y);
      }
    }
    List<int[]> parts =
        isOnePiece(inside)
            ? List.of()
            : Regions.take(inside, false).stream()
                .filter(part -> part.length >= SMALLEST_SEGMENT * grid.area())
                .sorted(Comparator.comparingInt(part -> -part.length))
                .toList();
    segments = parts.size() > 1 ? parts : List.of();
  }

  /** A quick test that convex pupils pass: one run in each row, touching the one above. */
  private static boolean isOnePiece(boolean[][] inside) {
    int loose = 0;
    for (int y = 0; y < inside.length; y++) {
      boolean touched = false;
      int runs = 0;
      for (int x = 0; x < inside[y].length; x++) {
        runs += inside[y][x] && (x == 0 || !inside[y][x - 1]) ? 1 : 0;
        touched |= inside[y][x] && y > 0 && inside[y - 1][x];
      }
      loose += touched ? runs - 1 : runs;
    }
    return loose <= 1;
  }

  /** The number of pistons, the largest segment's first; none if the pupil is in one piece. */
  int segments() {
    return segments.size();
  }

  /** Whether there is neither a piston nor a vortex. */
  boolean isEmpty() {
    return segments.isEmpty() && vortices == null;
  }

  void clearVortices() {
    vortices = null;
  }

  /** Adds the vortices and the pistons to a phase. */
  void addTo(float[][] phase, IntToDoubleFunction pistons) {
    for (int y = 0; vortices != null && y < phase.length; y++) {
      Rows.addScaled(phase[y], 1, vortices[y]);
    }
    addPistons(phase, pistons);
  }

  void addPistons(float[][] phase, IntToDoubleFunction pistons) {
    int width = grid.width();
    for (int k = 0; k < segments.size(); k++) {
      float piston = (float) pistons.applyAsDouble(k);
      for (int sample : segments.get(k)) {
        phase[sample / width][sample % width] += piston;
      }
    }
  }

  /** The sum of a plane over a segment: the adjoint of adding its piston. */
  float sum(float[][] plane, int segment) {
    int width = grid.width();
    double sum = 0;
    for (int sample : segments.get(segment)) {
      sum += plane[sample / width][sample % width];
    }
    return (float) sum;
  }

  /** Adds a vortex that a phase lacks, and returns what takes it away again. */
  Runnable add(Vortex vortex, float[][] phase) {
    float[][] before = vortices;
    float[][] after = new BranchCut(vortex, phase, grid).winding();
    for (int y = 0; before != null && y < after.length; y++) {
      Rows.addScaled(after[y], 1, before[y]);
    }
    vortices = after;
    return () -> vortices = before;
  }
}
