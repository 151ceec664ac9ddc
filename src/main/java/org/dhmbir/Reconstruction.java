package org.dhmbir;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.pipeline.Solution;

/**
 * The result for one field, one set of looks or one frame of a stream. Every image has the field's
 * size and starts at (0, 0), and each call returns a new one that the caller may change. Several
 * threads may share a result.
 */
public final class Reconstruction {
  private final Settings settings;
  private final Solution solution;

  Reconstruction(Settings settings, Solution solution) {
    this.settings = settings;
    this.solution = solution;
  }

  /**
   * The reflectance goes with {@link #phase()}, and has the optical axis in its middle.
   *
   * @return non-negative values in the field's units squared, without speckle or noise floor
   */
  public RandomAccessibleInterval<FloatType> reflectance() {
    return solution.reflectance();
  }

  /**
   * The phase is the whole error, defocus included, but for piston and tilt, which a rough object
   * hides.
   *
   * @return unwrapped radians, and NaN outside the aperture
   */
  public RandomAccessibleInterval<FloatType> phase() {
    return solution.phase();
  }

  /** {@return the figures, the verdict and the warnings} */
  public Report report() {
    return new Report(settings, solution.findings());
  }

  /** {@return the intensity of the image without any correction, averaged over the looks} */
  public RandomAccessibleInterval<FloatType> uncorrected() {
    return solution.uncorrected();
  }

  /** {@return the complex image in focus, fftshift(ifft2(a · y · exp(−jφ))), of the first look} */
  public RandomAccessibleInterval<ComplexFloatType> correctedField() {
    return solution.correctedField();
  }

  /** {@return the blur that the phase error caused, centred; without error its peak would be 1} */
  public RandomAccessibleInterval<FloatType> psf() {
    return solution.psf();
  }

  /** {@return the estimator's own cost after each iteration} */
  public List<Double> costs() {
    return solution.costs();
  }
}
