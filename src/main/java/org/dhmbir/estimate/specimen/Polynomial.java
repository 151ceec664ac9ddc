package org.dhmbir.estimate.specimen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Tilt;

/**
 * A smooth phase over a field, in radians.
 *
 * @param coefficients of 1, u, v, u², u v, v², u³ and so on, where u = x / width − ½ for column x,
 *     and v likewise for the row
 */
public record Polynomial(List<Double> coefficients) {
  /** Copies the list. */
  public Polynomial {
    coefficients = List.copyOf(coefficients);
  }

  static Polynomial of(double[] coefficients) {
    return new Polynomial(Arrays.stream(coefficients).boxed().toList());
  }

  /** The number of terms up to a degree. */
  static int terms(int degree) {
    return (degree + 1) * (degree + 2) / 2;
  }

  /** Adds a factor times the first terms at (u, v) to an array, from an index on. */
  static void addTerms(double u, double v, double factor, float[] sums, int from, int terms) {
    double[] values = new double[terms];
    values[0] = factor;
    for (int degree = 1, k = 1; k < terms; degree++) {
      for (int i = 0; i < degree; i++, k++) {
        values[k] = u * values[k - degree];
      }
      values[k] = v * values[k - degree - 1];
      k++;
    }
    for (int k = 0; k < terms; k++) {
      sums[from + k] += (float) values[k];
    }
  }

  /** The terms up to the second degree, in the samples of a field. */
  Quadratic quadratic(int width, int height) {
    double[] c = Arrays.copyOf(coefficients.stream().mapToDouble(value -> value).toArray(), 6);
    Tilt plane =
        new Tilt(
            c[0] - (c[1] + c[2]) / 2 + (c[3] + c[4] + c[5]) / 4,
            c[1] - c[3] - c[4] / 2,
            c[2] - c[5] - c[4] / 2);
    return new Quadratic(c[3], c[4], c[5], plane).stretched(width, height);
  }

  /** Multiplies a field in place by exp(−j · phase). */
  public void removeFrom(ComplexGrid field) {
    int width = field.width();
    List<float[]> powers = new ArrayList<>();
    while (terms(powers.size() - 1) < coefficients.size()) {
      float[] power = new float[width];
      for (int x = 0; x < width; x++) {
        power[x] = (float) Math.pow((double) x / width - 0.5, powers.size());
      }
      powers.add(power);
    }
    float[] cos = new float[width];
    float[] sin = new float[width];
    for (int y = 0; y < field.height(); y++) {
      double v = (double) y / field.height() - 0.5;
      float[] phase = new float[width];
      for (int degree = 0, k = 0; degree < powers.size(); degree++) {
        for (int i = 0; i <= degree && k < coefficients.size(); i++, k++) {
          Rows.addScaled(
              phase, (float) (-coefficients.get(k) * Math.pow(v, i)), powers.get(degree - i));
        }
      }
      Phasors.of(phase, cos, sin);
      Phasors.multiply(field.re[y], field.im[y], cos, sin);
    }
  }
}
