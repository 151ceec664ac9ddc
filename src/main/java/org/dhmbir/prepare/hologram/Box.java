package org.dhmbir.prepare.hologram;

import java.util.stream.IntStream;

/** A rectangle of a relief's cells, both ends included. It may reach past the edges, and wraps. */
record Box(int left, int top, int right, int bottom) {
  /** The sides in the order left, right, top, bottom. */
  static final int SIDES = 4;

  /** The smallest box around cells, each taken where it is nearest to one cell. */
  static Box around(int[] cells, int near, Relief relief) {
    int x = near % relief.columns;
    int y = near / relief.columns;
    var xs =
        IntStream.of(cells)
            .map(c -> nearest(c % relief.columns, x, relief.columns))
            .summaryStatistics();
    var ys =
        IntStream.of(cells)
            .map(c -> nearest(c / relief.columns, y, relief.rows))
            .summaryStatistics();
    return new Box(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax());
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

  Box union(Box other) {
    return new Box(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }

  /** The distance to another box in cycles per pixel; zero if they touch. */
  double gap(Box other, Relief relief) {
    int across = Math.max(0, Math.max(other.left - right, left - other.right));
    int down = Math.max(0, Math.max(other.top - bottom, top - other.bottom));
    return Math.hypot((double) across / relief.columns, (double) down / relief.rows);
  }

  /** The box with one side moved outwards by so many cells. */
  Box grown(int side, int cells) {
    return new Box(
        left - (side == 0 ? cells : 0),
        top - (side == 2 ? cells : 0),
        right + (side == 1 ? cells : 0),
        bottom + (side == 3 ? cells : 0));
  }

  /** The outermost line of cells on one side. */
  Box edge(int side) {
    return grown(side ^ 1, 1 - (side < 2 ? width() : height()));
  }

  IntStream cells(Relief relief) {
    return IntStream.range(0, width() * height())
        .map(i -> relief.cell(left + i % width(), top + i / width()));
  }

  boolean contains(int cell, Relief relief) {
    return Math.floorMod(cell % relief.columns - left, relief.columns) < width()
        && Math.floorMod(cell / relief.columns - top, relief.rows) < height();
  }

  /** Whether the box holds no cell together with its twin, which also keeps zero frequency out. */
  boolean isOneSided(Relief relief) {
    return cells(relief).noneMatch(cell -> contains(relief.twin(cell), relief));
  }
}
