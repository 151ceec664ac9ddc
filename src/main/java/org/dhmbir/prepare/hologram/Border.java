package org.dhmbir.prepare.hologram;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dhmbir.numerics.Images;
import org.dhmbir.optics.Crop;

/** Finds bands of one value around a frame, such as a saved figure or a padded sensor has. */
final class Border {
  /** A band's lines vary by less than this share of what the frame's own do. */
  private static final double FLAT = 0.05;

  /** JPEG blurs a band's edge over up to one block of this many lines. */
  private static final int BLURRED = 8;

  /** Past a straight edge this share of the pixels differs from the band; past a round one, few. */
  private static final double STRAIGHT = 0.8;

  private final float[][] frame;

  /** The first column, one past the last, the first row and one past the last, of what is left. */
  private final int[] edges;

  private Border(float[][] frame) {
    this.frame = frame;
    edges = new int[] {0, frame[0].length, 0, frame.length};
  }

  /** The rectangle inside any bands. */
  static Crop inside(float[][] frame) {
    int[] all = new Border(frame).edges;
    Border border = new Border(frame);
    int[] edges = border.edges;
    double tolerance = FLAT * border.activity();
    float[] values = new float[CellBox.SIDES];
    for (int side = 0; side < CellBox.SIDES; side++) {
      values[side] = border.line(side, 0)[0];
      while (border.span(side) > Images.SMALLEST_SIDE + 2 * BLURRED
          && differing(border.line(side, 0), values[side], tolerance) < 1 - STRAIGHT
          && deviation(border.line(side, 0), values[side]) <= tolerance) {
        border.move(side, 1);
      }
    }
    int[] kept = all.clone();
    for (int side = 0; side < CellBox.SIDES; side++) {
      for (int line = 0; line <= BLURRED && edges[side] != all[side]; line++) {
        if (differing(border.line(side, line), values[side], 2 * tolerance) > STRAIGHT) {
          kept[side] = edges[side] + (side % 2 == 0 ? line : -line);
          break;
        }
      }
    }
    return new Crop(kept[0], kept[2], kept[1] - kept[0], kept[3] - kept[2]);
  }

  /** The mean step between neighbours along the middle row and column. */
  private double activity() {
    double sum = 0;
    int count = 0;
    for (float[] line : List.of(line(0, span(0) / 2), line(2, span(2) / 2))) {
      for (int i = 1; i < line.length; i++) {
        float step = Math.abs(line[i] - line[i - 1]);
        sum += Float.isFinite(step) ? step : 0;
        count++;
      }
    }
    return sum / count;
  }

  private int span(int side) {
    return edges[side | 1] - edges[side & ~1];
  }

  private void move(int side, int lines) {
    edges[side] += side % 2 == 0 ? lines : -lines;
  }

  /** The line so far in from a side, in the order left, right, top, bottom. */
  private float[] line(int side, int depth) {
    int at = side % 2 == 0 ? edges[side] + depth : edges[side] - 1 - depth;
    if (side >= 2) {
      return Arrays.copyOfRange(frame[at], edges[0], edges[1]);
    }
    float[] column = new float[span(2)];
    for (int i = 0; i < column.length; i++) {
      column[i] = frame[edges[2] + i][at];
    }
    return column;
  }

  private static double deviation(float[] line, float value) {
    return IntStream.range(0, line.length).mapToDouble(i -> Math.abs(line[i] - value)).sum()
        / line.length;
  }

  private static double differing(float[] line, float value, double tolerance) {
    return (double)
            IntStream.range(0, line.length)
                .filter(i -> Math.abs(line[i] - value) > tolerance)
                .count()
        / line.length;
  }
}
