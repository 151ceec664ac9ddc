package org.dhmbir.estimate.paper;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.dhmbir.optics.Aperture;

/**
 * Closes the seams around patches of phase that are whole turns away from their surroundings. The
 * likelihood cannot see such a patch, and coordinate descent cannot move it.
 */
final class Seams {
  private static final float TURN = (float) (2 * Math.PI);

  /** A bin, the value that a neighbour offers it, and how doubtful that offer is. */
  private record Offer(int x, int y, float value, float doubt) {}

  private Seams() {}

  /**
   * Unwraps in place along the tree of smallest steps. Bins with light move by whole turns only;
   * the others, which only the prior holds, take a neighbour's value.
   */
  static void close(float[][] bins, Aperture lit) {
    boolean[][] done = new boolean[bins.length][bins[0].length];
    Queue<Offer> offers = new PriorityQueue<>(Comparator.comparingDouble(Offer::doubt));
    int top = lit.bounds().top();
    int first = lit.bounds().left();
    while (!lit.contains(first, top)) {
      first++;
    }
    offers.add(new Offer(first, top, bins[top][first], 0));
    while (!offers.isEmpty()) {
      Offer taken = offers.remove();
      if (done[taken.y()][taken.x()]) {
        continue;
      }
      done[taken.y()][taken.x()] = true;
      bins[taken.y()][taken.x()] = taken.value();
      for (int side = 0; side < 4; side++) {
        int x = taken.x() + (side < 2 ? 2 * side - 1 : 0);
        int y = taken.y() + (side < 2 ? 0 : 2 * side - 5);
        if (x >= 0 && y >= 0 && y < bins.length && x < bins[y].length && !done[y][x]) {
          offers.add(offer(taken, x, y, bins[y][x], lit.contains(x, y)));
        }
      }
    }
  }

  private static Offer offer(Offer from, int x, int y, float value, boolean lit) {
    if (!lit) {
      // Dark bins come after all that are lit, and in the order of their distance from those.
      return new Offer(x, y, from.value(), Math.max(from.doubt(), TURN) + 1);
    }
    float nearest = value - TURN * (float) Math.rint((value - from.value()) / TURN);
    return new Offer(x, y, nearest, Math.abs(nearest - from.value()));
  }
}
