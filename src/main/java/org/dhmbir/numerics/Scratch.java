package org.dhmbir.numerics;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lends planes to one thread, and takes them all back at once. Work that is repeated on many tiles
 * then stays in the cache, and leaves the collector nothing to do. Borrowers may exchange rows
 * between the planes that they hold.
 */
public final class Scratch {
  private final Map<Integer, Deque<float[]>> spare = new HashMap<>();
  private final List<float[][]> lent = new ArrayList<>();

  /** A plane of zeros. */
  public float[][] plane(int width, int height) {
    Deque<float[]> rows = rows(width);
    float[][] plane = new float[height][];
    for (int y = 0; y < height; y++) {
      if (rows.isEmpty()) {
        plane[y] = new float[width];
      } else {
        plane[y] = rows.remove();
        Arrays.fill(plane[y], 0);
      }
    }
    lent.add(plane);
    return plane;
  }

  private Deque<float[]> rows(int width) {
    return spare.computeIfAbsent(width, w -> new ArrayDeque<>());
  }

  /** Several planes of zeros. */
  public float[][][] planes(int width, int height, int count) {
    float[][][] planes = new float[count][][];
    Arrays.setAll(planes, i -> plane(width, height));
    return planes;
  }

  /** A copy of a plane. */
  public float[][] copy(float[][] source) {
    float[][] copy = plane(source[0].length, source.length);
    Grids.copyInto(source, copy);
    return copy;
  }

  /** Takes back every plane; none may be used after this. */
  public void reclaim() {
    for (float[][] plane : lent) {
      rows(plane[0].length).addAll(Arrays.asList(plane));
    }
    lent.clear();
  }
}
