package org.dhmbir.prepare.hologram;

import java.util.stream.IntStream;

/**
 * A rectangle of a power map's cells, both ends included. It may reach past the edges, and wraps.
 */
record CellBox(int left, int top, int right, int bottom) {
  /** The sides in the order left, right, top, bottom. */
  static final int SIDES = 4;

  /** The smallest box around cells, each taken where it is nearest to one cell. */
  static CellBox around(int[] cells, int near, PowerMap map) {
    int x = near % map.columns;
    int y = near / map.columns;
    var xs =
        IntStream.of(cells).map(c -> nearest(c % map.columns, x, map.columns)).summaryStatistics();
    var ys =
        IntStream.of(cells).map(c -> nearest(c / map.columns, y, map.rows)).summaryStatistics();
    return new CellBox(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax());
  }

  private static int nearest(int value, int to, int period) {
    return to + Math.floorMod(value - to + period / 2, period) - period / 2;
  }

  int width() {
    return right - left + 1;
  }

  int height() {
    return bottom - top + 1;
  }

  CellBox union(CellBox other) {
    return new CellBox(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }

  /** The distance to another box in cycles per pixel; zero if they touch. */
  double gap(CellBox other, PowerMap map) {
    int across = Math.max(0, Math.max(other.left - right, left - other.right));
    int down = Math.max(0, Math.max(other.top - bottom, top - other.bottom));
    return Math.hypot((double) across / map.columns, (double) down / map.rows);
  }

  /** The box with one side moved outwards by so many cells. */
  CellBox grown(int side, int cells) {
    return new CellBox(
        left - (side == 0 ? cells : 0),
        top - (side == 2 ? cells : 0),
        right + (side == 1 ? cells : 0),
        bottom + (side == 3 ? cells : 0));
  }

  /** The outermost line of cells on one side. */
  CellBox edge(int side) {
    return grown(side ^ 1, 1 - (side < 2 ? width() : height()));
  }

  IntStream cells(PowerMap map) {
    return IntStream.range(0, width() * height())
        .map(i -> map.cell(left + i % width(), top + i / width()));
  }

  boolean contains(int cell, PowerMap map) {
    return Math.floorMod(cell % map.columns - left, map.columns) < width()
        && Math.floorMod(cell / map.columns - top, map.rows) < height();
  }

  /** Whether the box holds no cell together with its twin, which also keeps zero frequency out. */
  boolean isOneSided(PowerMap map) {
    return cells(map).noneMatch(cell -> contains(map.twin(cell), map));
  }
}
