package org.dhmbir.optics;

import org.dhmbir.control.Workers;

/** The binary pupil transmission a: which samples of a field carry light. Immutable. */
public final class Aperture {
  /** Tells whether a sample is inside. */
  @FunctionalInterface
  public interface Shape {
    /** Whether column x of row y is inside. */
    boolean contains(int x, int y);
  }

  /** The smallest rectangle that holds an aperture. */
  public record Bounds(int left, int top, int width, int height) {}

  /** The samples of one row that are inside. */
  private record Extent(int count, int first, int last) {}

  private final boolean[][] inside;
  private final long area;
  private final Bounds bounds;

  /** Samples a shape on a grid. */
  public Aperture(int width, int height, Shape shape) {
    this(width, height, shape, Workers.SERIAL);
  }

  /** The same on several threads. */
  public Aperture(int width, int height, Shape shape, Workers workers) {
    inside = new boolean[height][width];
    Extent[] rows = new Extent[height];
    workers.forEach(height, 2 * width, y -> rows[y] = sample(shape, y, inside[y]));
    long count = 0;
    int left = width;
    int right = -1;
    int top = height;
    int bottom = -1;
    for (int y = 0; y < height; y++) {
      if (rows[y].count > 0) {
        count += rows[y].count;
        left = Math.min(left, rows[y].first);
        right = Math.max(right, rows[y].last);
        top = Math.min(top, y);
        bottom = y;
      }
    }
    area = count;
    bounds =
        count == 0
            ? new Bounds(0, 0, 0, 0)
            : new Bounds(left, top, right - left + 1, bottom - top + 1);
  }

  private static Extent sample(Shape shape, int y, boolean[] row) {
    int count = 0;
    int first = 0;
    int last = 0;
    for (int x = 0; x < row.length; x++) {
      if (shape.contains(x, y)) {
        row[x] = true;
        first = count++ == 0 ? x : first;
        last = x;
      }
    }
    return new Extent(count, first, last);
  }

  /** The whole array. */
  public static Aperture full(int width, int height) {
    return new Aperture(width, height, (x, y) -> true);
  }

  /** The samples no farther than {@code radius} from (cx, cy). */
  public static Aperture circle(int width, int height, double cx, double cy, double radius) {
    return new Aperture(
        width, height, (x, y) -> (x - cx) * (x - cx) + (y - cy) * (y - cy) <= radius * radius);
  }

  /** The largest centred circle. */
  public static Aperture inscribed(int width, int height) {
    return circle(
        width, height, (width - 1) / 2.0, (height - 1) / 2.0, Math.min(width, height) / 2.0);
  }

  /** The number of columns of the array. */
  public int width() {
    return inside[0].length;
  }

  /** The number of rows of the array. */
  public int height() {
    return inside.length;
  }

  /** Whether column x of row y is inside. */
  public boolean contains(int x, int y) {
    return inside[y][x];
  }

  /** The number of samples inside. */
  public long area() {
    return area;
  }

  /** mean(a): the share of the array that is inside. */
  public double fill() {
    return (double) area / width() / height();
  }

  /** The smallest rectangle that holds every sample inside. */
  public Bounds bounds() {
    return bounds;
  }

  /** D: the shorter width, in samples. */
  public int diameter() {
    return Math.min(bounds.width(), bounds.height());
  }

  /** Sets the samples of a plane that lie outside to NaN. */
  public void voidOutside(float[][] plane) {
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; x < plane[y].length; x++) {
        plane[y][x] = contains(x, y) ? plane[y][x] : Float.NaN;
      }
    }
  }

  /** A new plane of ones inside and zeros outside. */
  public float[][] mask() {
    float[][] mask = new float[height()][width()];
    for (int y = 0; y < mask.length; y++) {
      for (int x = 0; x < mask[y].length; x++) {
        mask[y][x] = inside[y][x] ? 1 : 0;
      }
    }
    return mask;
  }
}
