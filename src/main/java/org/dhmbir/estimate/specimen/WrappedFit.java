package org.dhmbir.estimate.specimen;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.GaussianBlur;

/**
 * A {@link Polynomial} through angles that are known only modulo 2π, fitted by iteratively
 * reweighted least squares with Tukey's biweight, so that angles far from the model do not count.
 */
final class WrappedFit {
  private static final int ROUNDS = 5;

  /**
   * The biweight ends at this many times the lower quartile of the residuals, which is 3.2 standard
   * deviations of normal ones. The quartile lets a third of the samples decide.
   */
  private static final double REACH = 10;

  /** A quantile is read from a histogram of log residuals with this many bins an octave. */
  private static final int BINS_PER_OCTAVE = 8;

  private static final int OCTAVES = 14;

  /** The mode is sought among this many angles. */
  private static final int ANGLES = 64;

  private final int terms;
  private final float[] design;
  private final float[] angles;
  private final float[] weights;
  private int count;

  WrappedFit(int degree, int capacity) {
    terms = Polynomial.terms(degree);
    design = new float[terms * capacity];
    angles = new float[capacity];
    weights = new float[capacity];
  }

  /** Adds the field at a place, which counts by its amplitude. */
  void addValue(float re, float im, double u, double v) {
    Polynomial.addTerms(u, v, 1, design, terms * count, terms);
    angles[count] = Fields.angle(re, im);
    weights[count++] = (float) Math.sqrt((double) re * re + (double) im * im);
  }

  /** Adds the field at a second place times the conjugate of that at a first. */
  void addStep(float re, float im, double fromU, double fromV, double toU, double toV) {
    Polynomial.addTerms(fromU, fromV, -1, design, terms * count, terms);
    addValue(re, im, toU, toV);
    weights[count - 1] = (float) Math.sqrt(weights[count - 1]);
  }

  /** The angles less a polynomial, between −π and π. */
  private float[] residuals(double[] coefficients) {
    float[] residuals = new float[count];
    for (int i = 0; i < count; i++) {
      double model = 0;
      for (int k = 0; k < terms; k++) {
        model += design[terms * i + k] * coefficients[k];
      }
      residuals[i] = (float) Fields.wrapped(angles[i] - model);
    }
    return residuals;
  }

  /** The commonest residual. */
  double mode(double[] coefficients) {
    float[][] histogram = new float[1][ANGLES];
    float[] residuals = residuals(coefficients);
    for (int i = 0; i < count; i++) {
      histogram[0][Math.floorMod(Math.round(residuals[i] * ANGLES / (2 * Math.PI)), ANGLES)] +=
          weights[i];
    }
    float[] smooth = GaussianBlur.of(histogram, 2, Workers.SERIAL)[0];
    int best = 0;
    for (int i = 1; i < ANGLES; i++) {
      best = smooth[i] > smooth[best] ? i : best;
    }
    return 2 * Math.PI * best / ANGLES;
  }

  /** The size that a share of the residuals stay below. */
  double spread(double[] coefficients, double share) {
    return quantile(residuals(coefficients), share);
  }

  /** The coefficients nearest a start that fit the bulk of the angles. */
  double[] solve(double[] start) {
    double[] coefficients = start.clone();
    for (int round = 0; round < ROUNDS; round++) {
      float[] residuals = residuals(coefficients);
      double[] step = step(residuals, Math.min(Math.PI, REACH * quantile(residuals, 0.25)));
      Arrays.setAll(coefficients, k -> coefficients[k] + step[k]);
    }
    return coefficients;
  }

  private double quantile(float[] residuals, double share) {
    // The bits of a positive float rise with its logarithm.
    int shift = 23 - Integer.numberOfTrailingZeros(BINS_PER_OCTAVE);
    int lowest = (Float.floatToRawIntBits(4) >> shift) - OCTAVES * BINS_PER_OCTAVE;
    double[] histogram = new double[OCTAVES * BINS_PER_OCTAVE];
    for (int i = 0; i < count; i++) {
      int bin = (Float.floatToRawIntBits(Math.abs(residuals[i])) >> shift) - lowest;
      histogram[Math.max(0, bin)] += weights[i];
    }
    double left = Arrays.stream(histogram).sum() * share;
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
