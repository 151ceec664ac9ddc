package org.dhmbir.estimate.reflectance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.Scratch;

/**
 * A part of a cyclic image that fits the processor's cache, with a margin wherever it does not span
 * the image. A filter may treat every tile as cyclic. Tiles depend only on the image's size, and so
 * results do not depend on the number of threads.
 *
 * @param scratch lends planes until the work on this tile ends
 */
record Tile(Span across, Span down, Scratch scratch) {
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

  /**
   * Does the same work on every tile, side by side; an image of one tile borrows from {@code
   * whole}.
   */
  static void forEach(float[][] image, int margin, Scratch whole, Job job, Consumer<Tile> work) {
    List<Span> columns = Span.covering(image[0].length, WIDEST, margin);
    List<Span> rows = Span.covering(image.length, TALLEST, margin);
    int count = columns.size() * rows.size();
    List<Scratch> scratch =
        count == 1
            ? List.of(whole)
            : Stream.generate(Scratch::new).limit(job.workers().count()).toList();
    int round = 4 * job.workers().count();
    for (int done = 0; done < count; done += round) {
      job.checkpoint((double) done / count);
      int first = done;
      job.workers()
          .split(
              Math.min(round, count - done),
              WIDEST * TALLEST,
              (from, to, share) -> {
                for (int i = first + from; i < first + to; i++) {
                  Scratch own = scratch.get(share);
                  work.accept(
                      new Tile(columns.get(i / rows.size()), rows.get(i % rows.size()), own));
                  own.reclaim();
                }
              });
    }
  }

  /** A copy of this part of an image, margins included. */
  float[][] cut(float[][] image) {
    int width = image[0].length;
    int left = Math.floorMod(across.start - across.margin, width);
    float[][] part =
        scratch.plane(across.length + 2 * across.margin, down.length + 2 * down.margin);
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
