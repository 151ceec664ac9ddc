package org.dhmbir.prepare.pupil;

import java.util.List;
import java.util.OptionalDouble;
import org.dhmbir.control.InputException;
import org.dhmbir.diagnose.NoiseFloor;
import org.dhmbir.diagnose.NoiseSource;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Sampling;
import org.jspecify.annotations.Nullable;

/**
 * The aperture and the noise of an input, with which pupil fields become an estimator's problem.
 */
public final class PupilModel {
  /** The square of an amplitude beyond this, or below its inverse, is no longer a float. */
  private static final double LARGEST_AMPLITUDE = 1e18;

  /** Blur lifts the dark parts of simulated images by 3 to 50 %; this takes back the usual part. */
  private static final double UNFOCUSED = 0.9;

  /** A noise variance in the caller's units, and where it is from. */
  private record Noise(double variance, NoiseSource source) {}

  /**
   * Fields that are ready for an estimator.
   *
   * @param amplitude the caller's units in one unit of the problem's fields
   * @param model what the later frames of a stream are to be scaled with
   * @param warnings what is doubtful about the aperture
   */
  public record Scaled(
      Problem problem,
      double amplitude,
      NoiseSource noiseSource,
      PupilModel model,
      List<String> warnings) {}

  private final PupilSettings settings;
  private final Aperture aperture;
  private final OptionalDouble spectrumNoise;
  private final @Nullable Noise firstNoise;

  private PupilModel(
      PupilSettings settings,
      Aperture aperture,
      OptionalDouble spectrumNoise,
      @Nullable Noise firstNoise) {
    this.settings = settings;
    this.aperture = aperture;
    this.spectrumNoise = spectrumNoise;
    this.firstNoise = firstNoise;
  }

  /** Finds the aperture of fields, and then masks and scales them in place. */
  public static Scaled fit(
      PupilSettings settings, List<ComplexGrid> pupils, double unit, Sampling sampling) {
    return fit(settings, pupils, unit, sampling, OptionalDouble.empty());
  }

  /**
   * The same for fields from camera frames.
   *
   * @param spectrumNoise the variance that the frames' spectrum shows away from its orders, for one
   *     sample of these fields in the caller's units squared
   */
  public static Scaled fit(
      PupilSettings settings,
      List<ComplexGrid> pupils,
      double unit,
      Sampling sampling,
      OptionalDouble spectrumNoise) {
    PupilPower power = new PupilPower(pupils);
    return new PupilModel(
            settings, ApertureChoice.of(settings, power, sampling), spectrumNoise, null)
        .scale(pupils, power, unit);
  }

  /** The samples that carry light. */
  public Aperture aperture() {
    return aperture;
  }

  /** The same aperture, with the noise still to be found. */
  public PupilModel withoutNoise() {
    return new PupilModel(settings, aperture, spectrumNoise, null);
  }

  /** Masks and scales fields in place; {@code unit} is the caller's units in one of theirs. */
  public Scaled scale(List<ComplexGrid> pupils, double unit) {
    return scale(pupils, new PupilPower(pupils), unit);
  }

  private Scaled scale(List<ComplexGrid> pupils, PupilPower power, double unit) {
    double inside = power.inside(aperture);
    double amplitude = checked(unit * Math.sqrt(inside));
    Noise noise = noise(power, unit * unit);
    double variance = noise.variance / (amplitude * amplitude);
    double most = noise.source == NoiseSource.GIVEN ? 1 / NoiseFloor.LEAST : 1;
    pupils.forEach(pupil -> PupilPower.mask(pupil, aperture, (float) (1 / Math.sqrt(inside))));
    return new Scaled(
        new Problem(
            List.copyOf(pupils),
            aperture,
            OptionalDouble.of(Math.min(most, Math.max(NoiseFloor.LEAST, variance)))),
        amplitude,
        noise.source,
        new PupilModel(settings, aperture, spectrumNoise, noise),
        ApertureChoice.warnings(settings, power, aperture));
  }

  /**
   * The outside gives the noise unless it is brighter than noise can be, as beside a small mask.
   */
  private Noise noise(PupilPower power, double squaredUnit) {
    if (settings.noiseVariance().isPresent()) {
      return new Noise(settings.noiseVariance().getAsDouble(), NoiseSource.GIVEN);
    }
    if (firstNoise != null && firstNoise.source != NoiseSource.OUTSIDE) {
      return firstNoise;
    }
    double outside = power.noise(aperture).orElse(Double.NaN) * squaredUnit;
    if (firstNoise != null) {
      return Double.isNaN(outside) ? firstNoise : new Noise(outside, NoiseSource.OUTSIDE);
    }
    double bound = power.noiseBound(aperture) * squaredUnit;
    if (outside < PupilPower.BOUND_ERROR * bound) {
      return new Noise(outside, NoiseSource.OUTSIDE);
    }
    return spectrumNoise.isPresent()
        ? new Noise(Math.min(spectrumNoise.getAsDouble(), bound), NoiseSource.SPECTRUM)
        : new Noise(UNFOCUSED * bound, NoiseSource.DARK);
  }

  private static double checked(double amplitude) {
    if (!(amplitude > 0)) {
      throw ApertureChoice.blank();
    }
    if (amplitude > LARGEST_AMPLITUDE || amplitude < 1 / LARGEST_AMPLITUDE) {
      throw new InputException(
          "the field's values are about 1e"
              + Math.round(Math.log10(amplitude))
              + ", so a 32-bit reflectance cannot hold their squares; scale them to between 1e-18 and 1e18");
    }
    return amplitude;
  }
}
