package org.dhmbir.estimate.specimen;

import java.util.Arrays;

/**
 * Nodes by their distance, for a search whose distances never fall and whose steps are small whole
 * numbers. Each distance has a list of its own, in a ring, which is quicker than a heap.
 */
final class NodeQueue {
  /** For each distance modulo the ring's length, the newest entry; 0 for none. */
  private final int[] heads;

  /** Pairs of a node and the entry before it. */
  private int[] entries = new int[256];

  private int used;
  private int nearest;
  private int farthest;

  /** For distances that exceed the {@link #nearest} by no more than a step. */
  NodeQueue(int longestStep) {
    heads = new int[2 * Integer.highestOneBit(longestStep)];
  }

  /** The distance of the node that was removed last. */
  int nearest() {
    return nearest;
  }

  void clear() {
    for (int distance = nearest; distance <= farthest; distance++) {
      heads[slot(distance)] = 0;
    }
    used = 0;
    nearest = 0;
    farthest = 0;
  }

  void add(int node, int distance) {
    used += 2;
    if (used == entries.length) {
      entries = Arrays.copyOf(entries, 2 * used);
    }
    entries[used] = node;
    entries[used + 1] = heads[slot(distance)];
    heads[slot(distance)] = used;
    farthest = Math.max(farthest, distance);
  }

  /** A node with the least distance; there must be one. */
  int removeFirst() {
    while (heads[slot(nearest)] == 0) {
      nearest++;
    }
    int entry = heads[slot(nearest)];
    heads[slot(nearest)] = entries[entry + 1];
    return entries[entry];
  }

  private int slot(int distance) {
    return distance & (heads.length - 1);
  }
}
