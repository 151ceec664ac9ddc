package org.dhmbir.estimate.specimen;

import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.util.MathArrays;
import org.dhmbir.control.Job;

/**
 * Unwraps a phase with the cheapest set of 2π corrections that leaves no residue (Costantini, IEEE
 * Trans. Geosci. Remote Sens. 36, 813, 1998), by successive shortest paths between the residues.
 *
 * <p>A node is a corner between pixels, and an arc crosses the step from one pixel to the next.
 * Nodes on the frame's edge are joined at no cost, so that a cut may end anywhere there.
 */
final class MinimumCostFlow {
  /** The cost of a 2π correction between two fully reliable pixels of equal phase. */
  private static final int FULL_COST = 250;

  /** What any correction costs besides. With less, each search would first sweep all dark parts. */
  private static final int LEAST_COST = 16;

  private final float[][] wrapped;
  private final int stride;

  /** To the neighbours on the right, below, on the left and above. */
  private final int[] offsets;

  /** For arc 2 n to the right of node n and 2 n + 1 below it: the flow, and its cost either way. */
  private final int[] flow;

  private final short[] forward;
  private final short[] backward;
  private final int[] excess;
  private final int[] potential;
  private final int[] distance;
  private final int[] search;
  private final byte[] cameBy;
  private final int[] settled;

  /** An arc's reduced costs either way are not negative, and sum to no more than its own two. */
  private final NodeQueue queue = new NodeQueue(2 * (LEAST_COST + FULL_COST));

  private MinimumCostFlow(float[][] wrapped, float[][] reliability) {
    this.wrapped = wrapped;
    int width = wrapped[0].length;
    int height = wrapped.length;
    // One more ring of nodes, which no arc reaches, spares the search all tests of range.
    stride = width + 3;
    int nodes = stride * (height + 3);
    offsets = new int[] {1, stride, -1, -stride};
    flow = new int[2 * nodes];
    forward = new short[2 * nodes];
    backward = new short[2 * nodes];
    excess = new int[nodes];
    potential = new int[nodes];
    distance = new int[nodes];
    search = new int[nodes];
    cameBy = new byte[nodes];
    settled = new int[nodes];
    for (int n = 0; n < nodes; n++) {
      boolean outside = n % stride == 0 || n % stride > width + 1;
      search[n] = outside || n < stride || n >= nodes - stride ? Integer.MAX_VALUE : 0;
    }
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (x > 0) {
          float weight = Math.min(reliability[y][x], reliability[y][x - 1]);
          link(node(x, y), 1, wrapped[y][x] - wrapped[y][x - 1], weight);
        }
        if (y > 0) {
          float weight = Math.min(reliability[y][x], reliability[y - 1][x]);
          link(node(x, y), 0, wrapped[y - 1][x] - wrapped[y][x], weight);
        }
      }
    }
    gatherEdge(width, height);
  }

  /**
   * The whole turns to add to each pixel.
   *
   * @param wrapped radians between −π and π
   * @param reliability from 0 to 1
   */
  static int[][] turns(float[][] wrapped, float[][] reliability, Job job) {
    MinimumCostFlow network = new MinimumCostFlow(wrapped, reliability);
    network.balance(job);
    return network.integrate();
  }

  /** The node at the top left corner of a pixel. */
  private int node(int x, int y) {
    return (y + 1) * stride + x + 1;
  }

  /** A unit of flow along an arc adds a turn to the step that it crosses. */
  private void link(int node, int direction, float step, float weight) {
    int turns = Fields.wraps(step);
    double rest = step / Math.PI + 2 * turns;
    // With Gaussian steps s, a turn costs (s ± 2π)² − s², which goes as π ± s.
    forward[2 * node + direction] = (short) (LEAST_COST + FULL_COST * weight * (1 + rest));
    backward[2 * node + direction] = (short) (LEAST_COST + FULL_COST * weight * (1 - rest));
    excess[node] -= turns;
    excess[node + offsets[direction]] += turns;
  }

  /** The edge is in effect one node, so what its nodes have in excess is put on one of them. */
  private void gatherEdge(int width, int height) {
    int total = 0;
    for (int y = 0; y <= height; y++) {
      for (int x = 0; x <= width; x += y == 0 || y == height ? 1 : width) {
        total += excess[node(x, y)];
        excess[node(x, y)] = 0;
      }
    }
    excess[node(0, 0)] = total;
  }

  private void balance(Job job) {
    int[] sources = IntStream.range(0, excess.length).filter(n -> excess[n] > 0).toArray();
    // In raster order the last sources would find all the sinks near them taken.
    MathArrays.shuffle(sources, new Well512a(1));
    int count = 0;
    for (int source : sources) {
      while (excess[source] > 0) {
        if (++count % 256 == 0) {
          job.checkpoint((double) count / sources.length);
        }
        augment(source, count);
      }
    }
  }

  /** Sends one unit to the nearest sink, by Dijkstra's search on the reduced costs. */
  private void augment(int source, int number) {
    queue.clear();
    queue.add(source, 0);
    distance[source] = 0;
    search[source] = number;
    int count = 0;
    int node = source;
    while (excess[node] >= 0) {
      node = queue.removeFirst();
      if (queue.nearest() == distance[node]) {
        settled[count++] = node;
        relax(node, number);
      }
    }
    for (int i = 0; i < count; i++) {
      potential[settled[i]] += distance[settled[i]] - distance[node];
    }
    excess[source]--;
    excess[node]++;
    while (node != source) {
      int direction = cameBy[node];
      node -= offsets[direction];
      flow[arc(node, direction)] += direction < 2 ? 1 : -1;
    }
  }

  private int arc(int node, int direction) {
    return direction < 2 ? 2 * node + direction : 2 * (node + offsets[direction]) + direction - 2;
  }

  private void relax(int node, int number) {
    for (int direction = 0; direction < 4; direction++) {
      int next = node + offsets[direction];
      if (search[next] > number) {
        continue;
      }
      int arc = arc(node, direction);
      int cost =
          direction < 2
              ? (flow[arc] < 0 ? -backward[arc] : forward[arc])
              : (flow[arc] > 0 ? -forward[arc] : backward[arc]);
      int reached = distance[node] + cost + potential[node] - potential[next];
      if (search[next] < number || reached < distance[next]) {
        search[next] = number;
        distance[next] = reached;
        cameBy[next] = (byte) direction;
        queue.add(next, reached);
      }
    }
  }

  private int[][] integrate() {
    int[][] turns = new int[wrapped.length][wrapped[0].length];
    for (int y = 0; y < turns.length; y++) {
      if (y > 0) {
        turns[y][0] =
            turns[y - 1][0]
                - Fields.wraps(wrapped[y - 1][0] - wrapped[y][0])
                - flow[2 * node(0, y)];
      }
      for (int x = 1; x < turns[y].length; x++) {
        turns[y][x] =
            turns[y][x - 1]
                + Fields.wraps(wrapped[y][x] - wrapped[y][x - 1])
                + flow[2 * node(x, y) + 1];
      }
    }
    return turns;
  }
}
