package org.dhmbir.prepare.hologram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dhmbir.numerics.Regions;

/**
 * Cells of a {@link PowerMap} that stand above their saddle to the zero order and to their twin.
 */
final class Lobe {
  /** The object ends where it falls to this share of its typical level. */
  static final double DIMMEST = 0.02;

  /** A lobe begins this many standard errors above its saddle, and tops twice as many. */
  private static final double SIGNIFICANCE = 3.5;

  /** Two twins that touch are parted by raising their threshold by this factor at a time. */
  private static final double RAISE = 1.15;

  /**
   * Twins that overlap are told from one round region by the distance between the halves over their
   * RMS radius: 1.5 for a disc, 2.4 for two that overlap by a fifth, 2.8 for two that touch.
   */
  private static final double TWO_PARTS = 2.2;

  /** Smaller regions are lines and spikes at the Nyquist frequency. */
  private static final int FEWEST_HALVED = 100;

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

  private Lobe(PowerMap map, int[] cells, double raised) {
    this.cells = cells;
    saddle = Math.max(raised, map.saddle[cells[0]]);
    double[] levels = IntStream.of(cells).mapToDouble(cell -> map.level[cell]).sorted().toArray();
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
  double share(double share, PowerMap map) {
    return map.floor + share * (typical - map.floor);
  }

  /** The power above the saddle, averaged over the spectrum: a variance of the frame. */
  double variance(PowerMap map) {
    return IntStream.of(cells).mapToDouble(cell -> map.raw[cell] - saddle).sum() / map.raw.length;
  }

  /** The share of that which the highest cell holds. */
  double peakShare(PowerMap map) {
    double peak = IntStream.of(cells).mapToDouble(cell -> map.raw[cell]).max().orElseThrow();
    return (peak - saddle) / map.raw.length / variance(map);
  }

  /** Whether the lobe is so near the noise that parts of the object may be lost in it. */
  boolean isFaint(PowerMap map) {
    return typical < map.floor * (1 + 4 * SIGNIFICANCE * map.scatter);
  }

  /** All lobes, twins included, the heaviest first. */
  static List<Lobe> all(PowerMap map) {
    List<Lobe> lobes = above(map, 0);
    // In bright light, faint skirts join lobes that have nothing to do with each other.
    return lobes.isEmpty() ? lobes : above(map, lobes.get(0).share(DIMMEST, map));
  }

  private static List<Lobe> above(PowerMap map, double lowest) {
    double margin = 1 + SIGNIFICANCE * map.scatter;
    List<Lobe> lobes = new ArrayList<>();
    int[] high =
        IntStream.range(0, map.level.length)
            .filter(cell -> map.level[cell] > Math.max(lowest, margin * map.saddle[cell]))
            .toArray();
    collect(map, high, 0, lobes);
    lobes.sort(Comparator.comparingDouble(lobe -> -lobe.mass));
    return lobes;
  }

  private static void collect(PowerMap map, int[] cells, double raised, List<Lobe> lobes) {
    boolean[][] marked = new boolean[map.rows][map.columns];
    for (int cell : cells) {
      marked[cell / map.columns][cell % map.columns] = true;
    }
    for (int[] region : Regions.take(marked, true)) {
      var levels = IntStream.of(region).mapToDouble(cell -> map.level[cell]).summaryStatistics();
      if (IntStream.of(region).anyMatch(cell -> cell == map.twin(region[0]))) {
        double threshold = RAISE * levels.getMin();
        int[] higher = IntStream.of(region).filter(cell -> map.level[cell] > threshold).toArray();
        List<Lobe> parted = new ArrayList<>();
        collect(map, higher, threshold, parted);
        // Where flat twins overlap they add up, so that no threshold parts them.
        boolean lost =
            parted.stream().mapToInt(lobe -> lobe.cells.length).sum() < region.length / 4;
        List<Lobe> halves = lost && raised == 0 ? halves(map, region) : List.of();
        lobes.addAll(halves.isEmpty() ? parted : halves);
      } else {
        Lobe lobe = new Lobe(map, region, raised);
        if (levels.getMax() > lobe.saddle * (1 + 2 * SIGNIFICANCE * map.scatter)) {
          lobes.add(lobe);
        }
      }
    }
  }

  /** A region that is its own twin as two lobes, by Lloyd's iteration; none if it is one part. */
  private static List<Lobe> halves(PowerMap map, int[] region) {
    int[] best = region;
    double widest = 0;
    for (int start = 0; start < 4; start++) {
      int centre = region[start * region.length / 4];
      int[] half = region;
      for (int round = 0; round < 6; round++) {
        half = nearer(map, region, centre);
        centre = map.middle(half);
      }
      int middle = centre;
      double spread =
          IntStream.of(half).mapToDouble(c -> map.squaredDistance(c, middle)).average().orElse(1);
      double apart = Math.sqrt(map.squaredDistance(middle, map.twin(middle)) / spread);
      if (apart > widest) {
        widest = apart;
        best = half;
      }
    }
    if (widest < TWO_PARTS || best.length < FEWEST_HALVED) {
      return List.of();
    }
    return List.of(
        new Lobe(map, best, 0), new Lobe(map, IntStream.of(best).map(map::twin).toArray(), 0));
  }

  private static int[] nearer(PowerMap map, int[] region, int centre) {
    int twin = map.twin(centre);
    return IntStream.of(region)
        .filter(cell -> map.squaredDistance(cell, centre) < map.squaredDistance(cell, twin))
        .toArray();
  }
}
