package org.dhmbir.prepare.hologram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Draws the box around one sideband: its hill, the slopes below it, outlying parts, a margin. */
final class Extent {

  /** A hill with less than this share of the main one's mass is not part of the object. */
  private static final double LIGHTEST = 0.02;

  /** Parts of one object lie at most this far apart, in cycles per pixel. */
  private static final double WIDEST_GAP = 0.12;

  /** The dark margin on each side, as a share of the object's size: room for what is blurred. */
  private static final double MARGIN = 0.1;

  /** A margin stops at light of another order that reaches this share of the typical level. */
  private static final double FOREIGN = 0.2;

  /** Dim slopes below this share of the saddle are taken for the halo's, which lies under them. */
  private static final double VEILED = 0.4;

  /** Parts join only while the object stays this narrow, in cycles per pixel. */
  private static final double WIDEST = 0.55;

  /** The shorter sides grow towards this share of the longer: square samples suit the solver. */
  private static final double SQUARENESS = 0.8;

  private static final int OWN = 1;
  private static final int OTHER = 2;

  private final Relief relief;
  private final Hill main;
  private final int summit;
  private final int[] labels;

  private Extent(Relief relief, Hill main) {
    this.relief = relief;
    this.main = main;
    labels = new int[relief.level.length];
    summit =
        IntStream.of(main.cells)
            .boxed()
            .max(Comparator.comparingDouble(cell -> relief.level[cell]))
            .orElseThrow();
  }

  /** The box around the first of the hills, which are sorted by mass. */
  static Box of(Relief relief, List<Hill> hills) {
    Extent extent = new Extent(relief, hills.get(0));
    extent.claim(hills);
    double veil = Math.min(VEILED * extent.main.saddle, extent.share(5 * Hill.DIMMEST));
    int[] own =
        IntStream.range(0, extent.labels.length)
            .filter(c -> extent.labels[c] == OWN && relief.level[c] > veil)
            .toArray();
    return extent.withMargin(extent.trimmed(Box.around(own, extent.summit, relief)));
  }

  private double share(double share) {
    return main.share(share, relief);
  }

  /** Labels the object's hills, nearest first, and lets them share the slopes with all others. */
  private void claim(List<Hill> hills) {
    double lowest = Math.max(share(Hill.DIMMEST), relief.floor * (1 + 4 * relief.scatter));
    List<Hill> others = new ArrayList<>(hills);
    others.removeIf(
        hill -> hill.mass < LIGHTEST * main.mass || hill.typical < share(3 * Hill.DIMMEST));
    Box box = box(main);
    mark(main);
    while (!others.isEmpty()) {
      Box sofar = box;
      others.sort(Comparator.comparingDouble(hill -> sofar.gap(box(hill), relief)));
      Hill hill = others.remove(0);
      Box union = box.union(box(hill));
      if (labels[hill.cells[0]] == 0
          && box.gap(box(hill), relief) < WIDEST_GAP
          && union.width() < WIDEST * relief.columns
          && union.height() < WIDEST * relief.rows
          && union.isOneSided(relief)) {
        box = union;
        mark(hill);
      }
    }
    for (int cell : relief.zeroOrder()) {
      labels[cell] = OTHER;
    }
    relief.flood(labels, new float[labels.length], lowest);
  }

  private Box box(Hill hill) {
    return Box.around(hill.cells, summit, relief);
  }

  private void mark(Hill hill) {
    for (int cell : hill.cells) {
      labels[cell] = OWN;
      labels[relief.twin(cell)] = OTHER;
    }
  }

  /** The light in a box that is the object's, less what belongs to other orders. */
  private double worth(Box box) {
    return box.cells(relief)
        .mapToDouble(
            cell ->
                (labels[cell] == OWN ? 1 : labels[cell] == OTHER ? -1 : 0)
                    * (relief.level[cell] - relief.floor))
        .sum();
  }

  /** Cuts lines off until the box is one-sided, and then while they hold more foreign light. */
  private Box trimmed(Box start) {
    Box box = start;
    while (Math.min(box.width(), box.height()) > 1) {
      Box current = box;
      int side =
          IntStream.range(0, Box.SIDES)
              .boxed()
              .min(Comparator.comparingDouble(s -> worth(current.edge(s))))
              .orElseThrow();
      if (worth(box.edge(side))
              > -FOREIGN * (main.typical - relief.floor) * box.edge(side).cells(relief).count()
          && box.isOneSided(relief)) {
        break;
      }
      box = box.grown(side, -1);
    }
    return box;
  }

  /** Adds lines to each side for as long as they hold little foreign light. */
  private Box withMargin(Box object) {
    double wide = (1 + 2 * MARGIN) * object.width() / relief.columns;
    double high = (1 + 2 * MARGIN) * object.height() / relief.rows;
    double least = SQUARENESS * Math.max(wide, high);
    int across = (int) Math.ceil((Math.max(wide, least) * relief.columns - object.width()) / 2);
    int down = (int) Math.ceil((Math.max(high, least) * relief.rows - object.height()) / 2);
    Box box = object;
    for (int line = 0; line < Math.max(across, down); line++) {
      for (int side = 0; side < Box.SIDES; side++) {
        Box wider = box.grown(side, 1);
        if (line < (side < 2 ? across : down)
            && isDark(wider.edge(side))
            && wider.isOneSided(relief)) {
          box = wider;
        }
      }
    }
    return box;
  }

  private boolean isDark(Box line) {
    double limit = Math.max(share(FOREIGN), relief.floor * (1 + 8 * relief.scatter));
    return line.cells(relief)
        .noneMatch(c -> relief.isZeroOrder(c) || (labels[c] != OWN && relief.level[c] > limit));
  }
}
