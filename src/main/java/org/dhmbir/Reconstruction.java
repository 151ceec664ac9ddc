package org.dhmbir;

import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Internal;
import org.dhmbir.pipeline.Output;
import org.dhmbir.pipeline.Solution;

/**
 * The result for one field, one set of looks or one frame of a stream. Every image has the field's
 * size and starts at (0, 0), and each call returns a new one that the caller may change. Several
 * threads may share a result.
 */
public final class Reconstruction {
  private final Settings settings;
  private final Solution solution;
  private final List<String> warnings;

  Reconstruction(Settings settings, Solution solution, List<String> warnings) {
    this.settings = settings;
    this.warnings = warnings;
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
    return new Report(settings, solution.findings().after(warnings));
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

  /**
   * Any real-valued image by the name that the command line's {@code --save} takes, such as {@code
   * "object-phase"}, {@code "screens"} (along a third dimension) or {@code "uncertainty"}.
   *
   * @param name what follows the input's name in the file's
   * @return empty if this kind of result has no such image
   * @throws InputException for an unknown name, and for the complex {@link #correctedField()}
   */
  @SuppressWarnings("unchecked") // Every output but the corrected field has float pixels.
  public Optional<RandomAccessibleInterval<FloatType>> image(String name) {
    Output output = Output.named("image", name);
    if (output == Output.CORRECTED) {
      throw new InputException("the corrected image is complex; call correctedField");
    }
    return output.of(solution).map(image -> (RandomAccessibleInterval<FloatType>) image);
  }

  /** {@return what {@link Output} makes its images from} */
  @Internal
  public Solution solution() {
    return solution;
  }
}
