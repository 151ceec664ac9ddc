package org.dhmbir.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the connected regions of a binary image. */
public final class Regions {
  private Regions() {}

  /**
   * Lists the regions in which marked samples touch by a side, and clears the marks.
   *
   * @param cyclic whether opposite edges touch
   * @return for each region its samples as {@code y * width + x}, each after one that it touches
   */
  public static List<int[]> take(boolean[][] marked, boolean cyclic) {
    List<int[]> regions = new ArrayList<>();
    for (int y = 0; y < marked.length; y++) {
      for (int x = 0; x < marked[y].length; x++) {
        if (marked[y][x]) {
          regions.add(flood(marked, x, y, cyclic));
        }
      }
    }
    return regions;
  }

  private static int[] flood(boolean[][] marked, int startX, int startY, boolean cyclic) {
    int width = marked[0].length;
    int height = marked.length;
    int[] samples = new int[16];
    samples[0] = startY * width + startX;
    marked[startY][startX] = false;
    int count = 1;
    for (int next = 0; next < count; next++) {
      if (count + 4 > samples.length) {
        samples = Arrays.copyOf(samples, 2 * samples.length);
      }
      for (int side = 0; side < 4; side++) {
        int x = samples[next] % width + (side < 2 ? 2 * side - 1 : 0);
        int y = samples[next] / width + (side < 2 ? 0 : 2 * side - 5);
        if (cyclic) {
          x = Math.floorMod(x, width);
          y = Math.floorMod(y, height);
        }
        if (x >= 0 && x < width && y >= 0 && y < height && marked[y][x]) {
          marked[y][x] = false;
          samples[count++] = y * width + x;
        }
      }
    }
    return Arrays.copyOf(samples, count);
  }
}
