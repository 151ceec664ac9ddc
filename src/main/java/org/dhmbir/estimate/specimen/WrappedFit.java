package org.dhmbir.estimate.specimen;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * A linear model of angles that are known only modulo 2π, fitted by iteratively reweighted least
 * squares with Tukey's biweight, so that angles far from the model do not count.
 */
final class WrappedFit {
  private static final int ROUNDS = 5;

  /**
   * The biweight ends at this many times the lower quartile of the residuals, which is 3.2 standard
   * deviations of normal ones. The quartile lets a third of the samples decide.
   */
  private static final double REACH = 10;

  /** The quartile is read from a histogram of log residuals with this many bins an octave. */
  private static final int BINS_PER_OCTAVE = 8;

  private static final int OCTAVES = 14;

  private final int terms;
  private final float[] design;
  private final float[] angles;
  private final float[] weights;
  private int count;

  WrappedFit(int terms, int capacity) {
    this.terms = terms;
    design = new float[terms * capacity];
    angles = new float[capacity];
    weights = new float[capacity];
  }

  /** Adds the equation row · coefficients = angle. */
  void add(double angle, double weight, float... row) {
    System.arraycopy(row, 0, design, terms * count, terms);
    angles[count] = (float) angle;
    weights[count++] = (float) weight;
  }

  /** The coefficients nearest a start that fit the bulk of the angles. */
  double[] solve(double[] start) {
    double[] coefficients = start.clone();
    float[] residuals = new float[count];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < count; i++) {
        double model = 0;
        for (int k = 0; k < terms; k++) {
          model += design[terms * i + k] * coefficients[k];
        }
        residuals[i] = (float) Fields.wrapped(angles[i] - model);
      }
      double[] step = step(residuals, Math.min(Math.PI, REACH * quartile(residuals)));
      Arrays.setAll(coefficients, k -> coefficients[k] + step[k]);
    }
    return coefficients;
  }

  private double quartile(float[] residuals) {
    // The bits of a positive float rise with its logarithm.
    int shift = 23 - Integer.numberOfTrailingZeros(BINS_PER_OCTAVE);
    int lowest = (Float.floatToRawIntBits(4) >> shift) - OCTAVES * BINS_PER_OCTAVE;
    double[] histogram = new double[OCTAVES * BINS_PER_OCTAVE];
    for (int i = 0; i < count; i++) {
      int bin = (Float.floatToRawIntBits(Math.abs(residuals[i])) >> shift) - lowest;
      histogram[Math.max(0, bin)] += weights[i];
    }
    double left = Arrays.stream(histogram).sum() / 4;
    int bin = 0;
    while (left > histogram[bin]) {
      left -= histogram[bin++];
    }
    return Float.intBitsToFloat((lowest + bin + 1) << shift);
  }

  private double[] step(float[] residuals, double reach) {
    double[][] gram = new double[terms][terms];
    double[] sums = new double[terms];
    for (int i = 0; i < count; i++) {
      double inside = 1 - residuals[i] * residuals[i] / (reach * reach);
      for (int k = 0; k < terms && inside > 0; k++) {
        double weighted = weights[i] * inside * inside * design[terms * i + k];
        sums[k] += weighted * residuals[i];
        for (int m = 0; m <= k; m++) {
          gram[k][m] += weighted * design[terms * i + m];
        }
      }
    }
    for (int k = 0; k < terms; k++) {
      for (int m = 0; m < k; m++) {
        gram[m][k] = gram[k][m];
      }
      // Keeps the step defined, and at zero, where no sample tells of a term.
      gram[k][k] += 1e-6 * gram[k][k] + 1e-20;
    }
    return new LUDecomposition(new Array2DRowRealMatrix(gram, false), 0)
        .getSolver()
        .solve(new ArrayRealVector(sums, false))
        .toArray();
  }
}
