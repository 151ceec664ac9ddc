package org.dhmbir.prepare.hologram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dhmbir.numerics.Regions;

/** Cells of a {@link Relief} that stand above their saddle to the zero order and to their twin. */
final class Hill {
  /** The object ends where it falls to this share of its typical level. */
  static final double DIMMEST = 0.02;

  /** A hill begins this many standard errors above its saddle, and tops twice as many. */
  private static final double FOOT = 3.5;

  /** Two twins that touch are parted by raising their foot by this factor at a time. */
  private static final double RAISE = 1.15;

  final int[] cells;

  /**
   * Area times height, up to the median, on a cube-root scale. On a linear one a spike would
   * outweigh a dim object, and on a logarithmic one a wide harmonic would outweigh a bright one.
   */
  final double mass;

  /** The level of the object, as opposed to its faint skirts and its glints. */
  final double typical;

  /** The level at which it meets the zero order or its twin. */
  final double saddle;

  private Hill(Relief relief, int[] cells, double raised) {
    this.cells = cells;
    saddle = Math.max(raised, relief.saddle[cells[0]]);
    double[] levels =
        IntStream.of(cells).mapToDouble(cell -> relief.level[cell]).sorted().toArray();
    typical = typical(levels, saddle);
    double cap = levels[levels.length / 2];
    mass =
        Arrays.stream(levels)
            .map(level -> Math.cbrt(Math.min(level, cap)) - Math.cbrt(saddle))
            .sum();
  }

  /** The median of sorted levels, weighted by amplitude. */
  private static double typical(double[] levels, double saddle) {
    double[] weights =
        Arrays.stream(levels).map(level -> Math.sqrt(Math.max(0, level - saddle))).toArray();
    for (int i = 1; i < weights.length; i++) {
      weights[i] += weights[i - 1];
    }
    int middle = Arrays.binarySearch(weights, weights[weights.length - 1] / 2);
    return levels[middle < 0 ? -middle - 1 : middle];
  }

  /** The level at a share of the way from the noise up to the typical one. */
  double share(double share, Relief relief) {
    return relief.floor + share * (typical - relief.floor);
  }

  /** Whether the hill is so near the noise that parts of the object may be lost in it. */
  boolean isFaint(Relief relief) {
    return typical < relief.floor * (1 + 4 * FOOT * relief.scatter);
  }

  /** All hills, twins included, the heaviest first. */
  static List<Hill> all(Relief relief) {
    List<Hill> hills = above(relief, 0);
    // In bright light, faint skirts join hills that have nothing to do with each other.
    return hills.isEmpty() ? hills : above(relief, hills.get(0).share(DIMMEST, relief));
  }

  private static List<Hill> above(Relief relief, double lowest) {
    double margin = 1 + FOOT * relief.scatter;
    List<Hill> hills = new ArrayList<>();
    int[] high =
        IntStream.range(0, relief.level.length)
            .filter(cell -> relief.level[cell] > Math.max(lowest, margin * relief.saddle[cell]))
            .toArray();
    collect(relief, high, 0, hills);
    hills.sort(Comparator.comparingDouble(hill -> -hill.mass));
    return hills;
  }

  private static void collect(Relief relief, int[] cells, double raised, List<Hill> hills) {
    boolean[][] marked = new boolean[relief.rows][relief.columns];
    for (int cell : cells) {
      marked[cell / relief.columns][cell % relief.columns] = true;
    }
    for (int[] region : Regions.take(marked, true)) {
      var levels = IntStream.of(region).mapToDouble(cell -> relief.level[cell]).summaryStatistics();
      if (IntStream.of(region).anyMatch(cell -> cell == relief.twin(region[0]))) {
        double foot = RAISE * levels.getMin();
        int[] higher = IntStream.of(region).filter(cell -> relief.level[cell] > foot).toArray();
        collect(relief, higher, foot, hills);
      } else {
        Hill hill = new Hill(relief, region, raised);
        if (levels.getMax() > hill.saddle * (1 + 2 * FOOT * relief.scatter)) {
          hills.add(hill);
        }
      }
    }
  }
}
