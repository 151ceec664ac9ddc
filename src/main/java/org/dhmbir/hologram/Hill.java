package org.dhmbir.hologram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dhmbir.numerics.Regions;

/** Cells of a {@link Relief} that stand above their saddle to the zero order and to their twin. */
final class Hill {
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

  /** The level of the hill's upper part. */
  final double typical;

  /** The level at which it meets the zero order or its twin. */
  final double saddle;

  private Hill(Relief relief, int[] cells, double raised) {
    this.cells = cells;
    saddle = Math.max(raised, relief.saddle[cells[0]]);
    double[] levels =
        IntStream.of(cells).mapToDouble(cell -> relief.level[cell]).sorted().toArray();
    typical = levels[3 * levels.length / 4];
    double cap = levels[levels.length / 2];
    mass =
        Arrays.stream(levels)
            .map(level -> Math.cbrt(Math.min(level, cap)) - Math.cbrt(saddle))
            .sum();
  }

  /** Whether the hill is so near the noise that parts of the object may be lost in it. */
  boolean isFaint(Relief relief) {
    return typical < relief.floor * (1 + 4 * FOOT * relief.scatter);
  }

  /** All hills, twins included, the heaviest first. */
  static List<Hill> all(Relief relief) {
    double margin = 1 + FOOT * relief.scatter;
    List<Hill> hills = new ArrayList<>();
    int[] high =
        IntStream.range(0, relief.level.length)
            .filter(cell -> relief.level[cell] > margin * relief.saddle[cell])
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
