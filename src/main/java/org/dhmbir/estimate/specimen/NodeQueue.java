package org.dhmbir.estimate.specimen;

import java.util.Arrays;

/** A binary heap of nodes by their distance, in one array: a search adds millions of entries. */
final class NodeQueue {
  private long[] entries = new long[256];
  private int size;

  static int node(long entry) {
    return (int) entry;
  }

  static int distance(long entry) {
    return (int) (entry >> Integer.SIZE);
  }

  void clear() {
    size = 0;
  }

  void add(int node, int distance) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * size);
    }
    long entry = (long) distance << Integer.SIZE | node;
    int place = size++;
    while (place > 0 && entries[(place - 1) / 2] > entry) {
      entries[place] = entries[(place - 1) / 2];
      place = (place - 1) / 2;
    }
    entries[place] = entry;
  }

  /** The entry with the least distance. */
  long removeFirst() {
    long first = entries[0];
    long last = entries[--size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && entries[child + 1] < entries[child] ? 1 : 0;
      if (entries[child] >= last) {
        break;
      }
      entries[place] = entries[child];
      place = child;
    }
    entries[place] = last;
    return first;
  }
}
