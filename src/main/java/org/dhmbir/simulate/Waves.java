package org.dhmbir.simulate;

import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;

/** Small operations on complex waves. */
final class Waves {
  /** A value at each sample. */
  @FunctionalInterface
  interface Profile {
    double at(int x, int y);
  }

  private Waves() {}

  /** A new plane of a profile's values. */
  static float[][] plane(int width, int height, Profile profile) {
    float[][] plane = new float[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        plane[y][x] = (float) profile.at(x, y);
      }
    }
    return plane;
  }

  /** The squared distance of a sample from the one at half the width and height. */
  static double squaredRadius(int x, int y, int width, int height) {
    int dx = x - width / 2;
    int dy = y - height / 2;
    return (double) dx * dx + (double) dy * dy;
  }

  /** Multiplies by exp(j · phase), which is wrapped before it is rounded to a float. */
  static void turn(ComplexGrid wave, Profile phase) {
    float[] angle = new float[wave.width()];
    float[] cos = new float[angle.length];
    float[] sin = new float[angle.length];
    for (int y = 0; y < wave.height(); y++) {
      for (int x = 0; x < angle.length; x++) {
        double radians = phase.at(x, y);
        angle[x] = (float) (radians - 2 * Math.PI * Math.rint(radians / (2 * Math.PI)));
      }
      Phasors.of(angle, cos, sin);
      Phasors.multiply(wave.re[y], wave.im[y], cos, sin);
    }
  }

  /** Multiplies by a real amplitude. */
  static void weigh(ComplexGrid wave, Profile amplitude) {
    for (int y = 0; y < wave.height(); y++) {
      for (int x = 0; x < wave.width(); x++) {
        float gain = (float) amplitude.at(x, y);
        wave.re[y][x] *= gain;
        wave.im[y][x] *= gain;
      }
    }
  }

  /** Multiplies by a wave of the same size. */
  static void multiply(ComplexGrid wave, ComplexGrid other) {
    for (int y = 0; y < wave.height(); y++) {
      Phasors.multiply(wave.re[y], wave.im[y], other.re[y], other.im[y]);
    }
  }

  /** Adds a multiple of a wave of the same size. */
  static void add(ComplexGrid wave, double factor, ComplexGrid other) {
    for (int y = 0; y < wave.height(); y++) {
      Rows.addScaled(wave.re[y], (float) factor, other.re[y]);
      Rows.addScaled(wave.im[y], (float) factor, other.im[y]);
    }
  }

  /** The mean of |wave|². */
  static double power(ComplexGrid wave) {
    return (Grids.dot(wave.re, wave.re) + Grids.dot(wave.im, wave.im))
        / wave.width()
        / wave.height();
  }

  /** A copy that is cropped, or padded with zeros, around the sample at half its size. */
  static ComplexGrid resized(ComplexGrid wave, int width, int height) {
    return new ComplexGrid(resized(wave.re, width, height), resized(wave.im, width, height));
  }

  /** Likewise for a real plane. */
  static float[][] resized(float[][] plane, int width, int height) {
    float[][] result = new float[height][width];
    int right = width / 2 - plane[0].length / 2;
    int down = height / 2 - plane.length / 2;
    int count = Math.min(width, plane[0].length);
    for (int y = Math.max(0, down); y < Math.min(height, down + plane.length); y++) {
      System.arraycopy(plane[y - down], Math.max(0, -right), result[y], Math.max(0, right), count);
    }
    return result;
  }

  /** A copy with the sample at half its size moved to [0][0]. */
  static ComplexGrid toCorner(ComplexGrid wave) {
    return wave.rolled(-(wave.width() / 2), -(wave.height() / 2));
  }

  /** Undoes {@link #toCorner}. */
  static ComplexGrid toMiddle(ComplexGrid wave) {
    return wave.rolled(wave.width() / 2, wave.height() / 2);
  }
}
