package org.dhmbir.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.dhmbir.numerics.Perceptron;

/**
 * Fits a {@link Perceptron} as the log odds of a target, by Adam (Kingma and Ba, arXiv:1412.6980)
 * on the cross-entropy. Several are fitted from different starts and averaged into one.
 */
final class Training {
  private static final int MEMBERS = 4;
  private static final int UNITS = 6;
  private static final int STEPS = 6000;
  private static final int BATCH = 128;
  private static final double RATE = 0.02;

  /** The variance of the prior on each weight. */
  private static final double PRIOR_VARIANCE = 2;

  /** Noise on the standardised inputs, which keeps calls steady on data unlike the simulations. */
  private static final double JITTER = 0.1;

  private Training() {}

  static Perceptron fit(List<Example> examples) {
    int count = examples.get(0).features().length;
    double[] centres = new double[count];
    double[] scales = new double[count];
    for (int i = 0; i < count; i++) {
      int column = i;
      DescriptiveStatistics values =
          new DescriptiveStatistics(
              examples.stream().mapToDouble(e -> e.features()[column]).toArray());
      centres[i] = values.getMean();
      scales[i] = 1 / Math.max(values.getStandardDeviation(), 0.1);
    }
    double[][] hidden = new double[MEMBERS * UNITS][];
    double[] output = new double[count + hidden.length + 1];
    for (int member = 0; member < MEMBERS; member++) {
      Perceptron one = member(examples, centres, scales, new Random(member));
      System.arraycopy(one.hidden(), 0, hidden, member * UNITS, UNITS);
      for (int k = 0; k < one.output().length; k++) {
        int place = k < count ? k : k + member * UNITS;
        output[k == count + UNITS ? output.length - 1 : place] += one.output()[k] / MEMBERS;
      }
    }
    return new Perceptron(centres, scales, hidden, output);
  }

  private static Perceptron member(
      List<Example> examples, double[] centres, double[] scales, Random random) {
    int count = centres.length;
    // One row for each unit, and a last one for the output.
    double[][] weights = new double[UNITS + 1][];
    Arrays.setAll(weights, row -> new double[count + 1 + (row == UNITS ? UNITS : 0)]);
    for (double[] row : weights) {
      Arrays.setAll(row, i -> random.nextGaussian() / Math.sqrt(count));
    }
    Perceptron function =
        new Perceptron(centres, scales, Arrays.copyOf(weights, UNITS), weights[UNITS]);
    // Examples of one case say much the same, and so count once against the prior.
    double cases = examples.stream().mapToLong(Example::seed).distinct().count();
    double[][] mean = zeros(weights);
    double[][] square = zeros(weights);
    for (int step = 1; step <= STEPS; step++) {
      double[][] gradient = zeros(weights);
      for (int k = 0; k < BATCH; k++) {
        Example example = examples.get(random.nextInt(examples.size()));
        double[] inputs = new double[count];
        Arrays.setAll(
            inputs, i -> example.features()[i] + JITTER * random.nextGaussian() / scales[i]);
        addGradient(function, inputs, example.target(), gradient);
      }
      double rate = RATE * (1 - (step - 1.0) / STEPS) * Math.sqrt(1 - Math.pow(0.999, step));
      for (int row = 0; row <= UNITS; row++) {
        for (int i = 0; i < weights[row].length; i++) {
          double slope = gradient[row][i] / BATCH + weights[row][i] / PRIOR_VARIANCE / cases;
          mean[row][i] += 0.1 * (slope - mean[row][i]);
          square[row][i] += 0.001 * (slope * slope - square[row][i]);
          weights[row][i] -= rate * mean[row][i] / (Math.sqrt(square[row][i]) + 1e-9);
        }
      }
    }
    return function;
  }

  private static double[][] zeros(double[][] like) {
    return Arrays.stream(like).map(row -> new double[row.length]).toArray(double[][]::new);
  }

  private static void addGradient(
      Perceptron function, double[] inputs, double target, double[][] gradient) {
    double[] terms = function.terms(inputs);
    double odds = 0;
    for (int i = 0; i < terms.length; i++) {
      odds += function.output()[i] * terms[i];
    }
    double error = 1 / (1 + Math.exp(-odds)) - target;
    for (int i = 0; i < terms.length; i++) {
      gradient[UNITS][i] += error * terms[i];
    }
    int count = inputs.length;
    for (int unit = 0; unit < UNITS; unit++) {
      double back =
          error * function.output()[count + unit] * (1 - terms[count + unit] * terms[count + unit]);
      for (int i = 0; i <= count; i++) {
        gradient[unit][i] += back * (i < count ? terms[i] : 1);
      }
    }
  }
}
