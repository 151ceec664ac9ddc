package org.dhmbir.pipeline;

import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.control.Job;
import org.dhmbir.diagnose.Findings;

/**
 * One result, in the caller's units. Each image is new, and what is costly may wait until it is
 * first asked for. Several threads may share a solution.
 */
public interface Solution {
  /** Computes the findings and the reflectance now, with progress. */
  void finish(Job job);

  /** The figures, the verdict and the warnings. */
  Findings findings();

  /** The estimator's own cost after each iteration. */
  List<Double> costs();

  /** The picture of the object. */
  RandomAccessibleInterval<FloatType> reflectance();

  /** The whole error in the pupil; NaN outside the aperture. */
  RandomAccessibleInterval<FloatType> phase();

  /** The intensity without any correction. */
  RandomAccessibleInterval<FloatType> uncorrected();

  /** The complex image in focus, of the first look. */
  RandomAccessibleInterval<ComplexFloatType> correctedField();

  /** The blur that the error caused; without error its peak would be 1. */
  RandomAccessibleInterval<FloatType> psf();

  /** A smooth specimen's own phase, unwrapped, on the reflectance's grid. */
  default Optional<RandomAccessibleInterval<FloatType>> objectPhase() {
    return Optional.empty();
  }

  /** The screens of a path, along a third dimension. */
  default Optional<RandomAccessibleInterval<FloatType>> screens() {
    return Optional.empty();
  }

  /** The blurs that the error caused at a grid of places across the view. */
  default Optional<RandomAccessibleInterval<FloatType>> psfGrid() {
    return Optional.empty();
  }

  /** The reflectance's standard error. */
  default Optional<RandomAccessibleInterval<FloatType>> uncertainty() {
    return Optional.empty();
  }
}
