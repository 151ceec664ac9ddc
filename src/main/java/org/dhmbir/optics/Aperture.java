package org.dhmbir.optics;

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

  private final boolean[][] inside;
  private final long area;
  private final Bounds bounds;

  /** Samples a shape on a grid. */
  public Aperture(int width, int height, Shape shape) {
    inside = new boolean[height][width];
    long count = 0;
    int left = width;
    int right = -1;
    int top = height;
    int bottom = -1;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (shape.contains(x, y)) {
          inside[y][x] = true;
          count++;
          left = Math.min(left, x);
          right = Math.max(right, x);
          top = Math.min(top, y);
          bottom = y;
        }
      }
    }
    area = count;
    bounds =
        count == 0
            ? new Bounds(0, 0, 0, 0)
            : new Bounds(left, top, right - left + 1, bottom - top + 1);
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
