package org.dhmbir.estimate.reflectance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.dhmbir.control.Job;

/**
 * A part of a cyclic image that fits the processor's cache, with a margin wherever it does not span
 * the image. A filter may treat every tile as cyclic. Tiles depend only on the image's size, and so
 * results do not depend on the number of threads.
 */
record Tile(Span across, Span down) {
  /** The largest tile without its margins; larger ones spill from a 1 MB cache. */
  private static final int WIDEST = 400;

  private static final int TALLEST = 300;

  /** The samples from {@code start} on, and {@code margin} more on either side. */
  record Span(int start, int length, int margin) {
    static List<Span> covering(int samples, int longest, int margin) {
      int count = (samples + longest - 1) / longest;
      List<Span> spans = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        int start = i * samples / count;
        spans.add(new Span(start, (i + 1) * samples / count - start, count == 1 ? 0 : margin));
      }
      return spans;
    }
  }

  /** Does the same work on every tile of an image, side by side. */
  static void forEach(float[][] image, int margin, Job job, Consumer<Tile> work) {
    List<Span> columns = Span.covering(image[0].length, WIDEST, margin);
    List<Tile> tiles = new ArrayList<>();
    for (Span down : Span.covering(image.length, TALLEST, margin)) {
      columns.forEach(across -> tiles.add(new Tile(across, down)));
    }
    int round = 4 * job.workers().count();
    for (int done = 0; done < tiles.size(); done += round) {
      job.checkpoint((double) done / tiles.size());
      List<Tile> some = tiles.subList(done, Math.min(tiles.size(), done + round));
      job.workers()
          .split(
              some.size(),
              WIDEST * TALLEST,
              (from, to, share) -> some.subList(from, to).forEach(work));
    }
  }

  /** A copy of this part of an image, margins included. */
  float[][] cut(float[][] image) {
    int width = image[0].length;
    int left = Math.floorMod(across.start - across.margin, width);
    float[][] part = new float[down.length + 2 * down.margin][across.length + 2 * across.margin];
    int before = Math.min(part[0].length, width - left);
    for (int y = 0; y < part.length; y++) {
      float[] row = image[Math.floorMod(down.start - down.margin + y, image.length)];
      System.arraycopy(row, left, part[y], 0, before);
      System.arraycopy(row, 0, part[y], before, part[y].length - before);
    }
    return part;
  }

  /** Puts a filtered part back, without its margins. */
  void paste(float[][] part, float[][] image) {
    for (int y = 0; y < down.length; y++) {
      System.arraycopy(
          part[down.margin + y], across.margin, image[down.start + y], across.start, across.length);
    }
  }
}
