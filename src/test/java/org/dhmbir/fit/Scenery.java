package org.dhmbir.fit;

import java.util.SplittableRandom;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.numerics.Grids;

/** Changes that bring drawn scenes nearer to recorded ones. */
final class Scenery {
  /** A pixel's new value. */
  interface Change {
    double of(int x, int y, double value);
  }

  private Scenery() {}

  static void change(float[][] scene, Change change) {
    for (int y = 0; y < scene.length; y++) {
      for (int x = 0; x < scene[y].length; x++) {
        scene[y][x] = (float) change.of(x, y, scene[y][x]);
      }
    }
  }

  /** Smooth noise with a standard deviation of 1. */
  static float[][] ripples(int width, int height, double size, SplittableRandom random) {
    float[][] white = new float[height][width];
    change(white, (x, y, value) -> random.nextGaussian() * 2 * Math.sqrt(Math.PI) * size);
    return GaussianBlur.of(white, size, Workers.SERIAL);
  }

  /** A copy turned by half a turn about its middle sample. */
  static float[][] turned(float[][] plane) {
    int width = plane[0].length;
    int height = plane.length;
    float[][] turned = new float[height][width];
    change(
        turned, (x, y, value) -> plane[(height / 2 * 2 - y) % height][(width / 2 * 2 - x) % width]);
    return turned;
  }

  /**
   * Some scenes become clutter with a few targets, some lose contrast; some get a beam or glints.
   */
  static void vary(float[][] scene, boolean behindLens, SplittableRandom random) {
    double draw = random.nextDouble();
    if (draw < (behindLens ? 0.2 : 0.03)) {
      clutter(scene, random);
    } else if (behindLens && draw < 0.4) {
      double depth = Case.between(random, 0.3, 0.9);
      change(scene, (x, y, value) -> 1 - depth * (1 - value));
    }
    if (random.nextDouble() < 0.35) {
      beam(scene, random);
    }
    if (random.nextDouble() < 0.15) {
      glints(scene, 0.1, random);
    }
  }

  private static void clutter(float[][] scene, SplittableRandom random) {
    change(scene, (x, y, value) -> 1);
    for (int target = 1 + random.nextInt(3); target > 0; target--) {
      double cx = scene[0].length * random.nextDouble(0.25, 0.75);
      double cy = scene.length * random.nextDouble(0.25, 0.75);
      double a = scene[0].length * Case.between(random, 0.025, 0.12);
      double b = scene.length * Case.between(random, 0.025, 0.12);
      double bright = Case.between(random, 3, 40);
      double shadow = random.nextBoolean() ? Case.between(random, 0.03, 0.3) : 1;
      change(
          scene,
          (x, y, value) -> {
            if (Math.abs(x - cx) > a || y > cy + b || y < cy - 3 * b) {
              return value;
            }
            return y > cy - b ? bright : shadow;
          });
    }
  }

  private static void beam(float[][] scene, SplittableRandom random) {
    double cx = random.nextDouble(0.3, 0.7);
    double cy = random.nextDouble(0.3, 0.7);
    double fall = Case.between(random, 1, 10);
    change(
        scene,
        (x, y, value) ->
            value
                * Math.exp(
                    -fall
                        * (Math.pow((double) x / scene[0].length - cx, 2)
                            + Math.pow((double) y / scene.length - cy, 2))));
  }

  /** Adds a few points, each with up to so many times the scene's light. */
  static void glints(float[][] scene, double most, SplittableRandom random) {
    double light = Grids.mean(scene) * scene.length * scene[0].length;
    for (int glint = 1 + random.nextInt(4); glint > 0; glint--) {
      int x = (int) (scene[0].length * random.nextDouble(0.2, 0.8));
      scene[(int) (scene.length * random.nextDouble(0.2, 0.8))][x] +=
          (float) (light * Case.between(random, most / 100, most));
    }
  }
}
