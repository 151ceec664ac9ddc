package org.dhmbir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dhmbir.Observation.NoiseSource;
import org.dhmbir.Settings.Domain;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.Problem;
import org.dhmbir.estimate.pupil.DefocusFinder;
import org.dhmbir.estimate.pupil.PupilPower;
import org.dhmbir.estimate.pupil.Speckle;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Quadratic;
import org.jspecify.annotations.Nullable;

/** Prepares the looks of one input for an estimator: pupil, aperture, coarse focus and scale. */
final class Observer {
  /** Noise-free data are given this variance, against a mean power of 1, to keep ratios finite. */
  static final double LEAST_NOISE = 1e-6;

  /** The square of an amplitude beyond this, or below its inverse, is no longer a float. */
  private static final double LARGEST_AMPLITUDE = 1e18;

  /** Blur lifts the dark parts of simulated images by 3 to 50 %; this takes back the usual part. */
  private static final double UNFOCUSED = 0.9;

  /** How often a camera frame is demodulated again with a better focus, at most. */
  private static final int REFINEMENTS = 2;

  /**
   * What the frames of a stream have in common.
   *
   * @param centred whether the transform of an image has the pupil in its middle without a shift
   * @param noise as the first frame gave it; null before that has been looked at
   */
  record Setup(boolean centred, Aperture aperture, Quadratic curvature, @Nullable Noise noise) {}

  /** A noise variance in the caller's units, and where it is from. */
  record Noise(double variance, NoiseSource source) {}

  /** An observation with the set-up that it was made under. */
  record Seen(Observation observation, Setup setup) {}

  private final Settings settings;
  private final Camera camera;
  private Looks.@Nullable Form form;

  Observer(Settings settings) {
    this.settings = settings;
    camera = new Camera(settings);
  }

  /** Whether later frames change nothing here, so that several threads may observe at once. */
  boolean isSettled() {
    return form != null && (!form.real() || camera.isTuned());
  }

  long inputPixels() {
    return form == null ? 0 : (long) form.width() * form.height();
  }

  /** Reads looks, and finds their set-up unless it is known. */
  Seen observe(Looks looks, @Nullable Setup known, Job job) {
    looks.form().mustMatch(form == null ? looks.form() : form);
    Recording recording = looks.form().real() ? camera.record(looks, job) : fields(looks);
    form = looks.form();
    if (known != null) {
      return seen(recording, known, job);
    }
    List<ComplexGrid> pupils = recording.fields().without(Quadratic.ZERO, job);
    ComplexGrid first = pupils.get(0);
    if (Speckle.isSmooth(first, first.width() / 8, first.height() / 8)) {
      recording = recording.warning(Warnings.SMOOTH);
    }
    boolean centred = true;
    if (settings.domain() == Domain.IMAGE) {
      PupilPlane.transform(pupils, job.workers());
      centred = recording.sideband().isEmpty() && PupilPlane.isCentred(pupils.get(0));
      centre(pupils, centred);
    }
    PupilPower power = new PupilPower(pupils);
    Setup plain =
        new Setup(
            centred,
            ApertureChoice.of(settings, power, recording.sampling()),
            Quadratic.ZERO,
            null);
    job.checkpoint(0.3);
    return focused(recording, seen(recording, pupils, power, plain), job);
  }

  private Recording fields(Looks looks) {
    int width = looks.form().width();
    int height = looks.form().height();
    Heap.requireForFields(width, height, looks.count());
    double unit = Images.unit(looks.get(0));
    boolean forFrames =
        settings.sideband().isPresent() || settings.twin() || settings.reference().isPresent();
    return new Recording(
        (curvature, job) -> {
          List<ComplexGrid> fields = new ArrayList<>();
          for (int i = 0; i < looks.count(); i++) {
            job.checkpoint(0);
            fields.add(Images.complex(looks.get(i), unit));
            curvature.removeFrom(fields.get(i), job.workers());
          }
          return fields;
        },
        unit,
        new Sampling(settings.domain(), width, height, width, height),
        Optional.empty(),
        forFrames ? List.of(Warnings.NOT_A_FRAME) : List.of());
  }

  private List<ComplexGrid> pupils(Recording recording, Setup setup, Job job) {
    if (settings.domain() == Domain.PUPIL) {
      return recording.fields().without(setup.curvature, job);
    }
    List<ComplexGrid> pupils = recording.fields().without(Quadratic.ZERO, job);
    PupilPlane.transform(pupils, job.workers());
    centre(pupils, setup.centred);
    pupils.forEach(pupil -> setup.curvature.removeFrom(pupil, job.workers()));
    return pupils;
  }

  private static void centre(List<ComplexGrid> pupils, boolean centred) {
    if (!centred) {
      pupils.replaceAll(pupil -> pupil.rolled(pupil.width() / 2, pupil.height() / 2));
    }
  }

  /**
   * Takes out defocus and astigmatism. The published methods get a field as it was given; the
   * default one is helped only with more curvature than turbulence has.
   */
  private Seen focused(Recording recording, Seen plain, Job job) {
    Problem problem = plain.observation.problem();
    List<Quadratic> guesses =
        Calibration.guesses(settings, recording.sampling(), problem.aperture());
    DefocusFinder finder = new DefocusFinder(problem, job.part(0.3, 0.7));
    boolean wanted =
        recording.sideband().isPresent()
            || !guesses.isEmpty()
            || (settings.method() == Settings.Method.MBIR && finder.suspectsMuch());
    Quadratic curvature = wanted ? finder.find(guesses) : Quadratic.ZERO;
    if (curvature.isFlat()) {
      return plain;
    }
    Job last = job.part(0.7, 0.7);
    Seen seen = under(curvature, recording, plain.setup, last);
    boolean cut = recording.sideband().isPresent() && settings.domain() == Domain.PUPIL;
    for (int round = 0; cut && round < REFINEMENTS; round++) {
      Optional<Quadratic> rest =
          new DefocusFinder(seen.observation.problem(), last).remainder(curvature);
      if (rest.isEmpty()) {
        break;
      }
      curvature = curvature.plus(rest.get(), problem.aperture());
      seen = under(curvature, recording, plain.setup, last);
    }
    return seen;
  }

  private Seen under(Quadratic curvature, Recording recording, Setup plain, Job job) {
    return seen(recording, new Setup(plain.centred, plain.aperture, curvature, null), job);
  }

  private Seen seen(Recording recording, Setup setup, Job job) {
    List<ComplexGrid> pupils = pupils(recording, setup, job);
    return seen(recording, pupils, new PupilPower(pupils), setup);
  }

  /** Masks and scales the pupil fields in place. */
  private Seen seen(Recording recording, List<ComplexGrid> pupils, PupilPower power, Setup setup) {
    Aperture aperture = setup.aperture;
    double inside = power.inside(aperture);
    double amplitude = checked(recording.unit() * Math.sqrt(inside));
    Noise noise = noise(power, setup, recording.unit() * recording.unit());
    double variance = noise.variance / (amplitude * amplitude);
    double most = noise.source == NoiseSource.GIVEN ? 1 / LEAST_NOISE : 1;
    pupils.forEach(pupil -> PupilPower.mask(pupil, aperture, (float) (1 / Math.sqrt(inside))));
    return new Seen(
        new Observation(
            new Problem(
                List.copyOf(pupils),
                aperture,
                OptionalDouble.of(Math.min(most, Math.max(LEAST_NOISE, variance)))),
            noise.source,
            setup.curvature,
            amplitude,
            recording.sampling(),
            recording.sideband(),
            recording.warnings()),
        new Setup(setup.centred, aperture, setup.curvature, noise));
  }

  /**
   * The outside gives the noise unless it is brighter than noise can be, as beside a small mask.
   */
  private Noise noise(PupilPower power, Setup setup, double squaredUnit) {
    if (settings.noiseVariance().isPresent()) {
      return new Noise(settings.noiseVariance().getAsDouble(), NoiseSource.GIVEN);
    }
    Noise first = setup.noise;
    if (first != null && first.source == NoiseSource.DARK) {
      return first;
    }
    double outside = power.noise(setup.aperture).orElse(Double.NaN) * squaredUnit;
    if (first != null) {
      return Double.isNaN(outside) ? first : new Noise(outside, NoiseSource.OUTSIDE);
    }
    double bound = power.noiseBound(setup.aperture) * squaredUnit;
    return outside < PupilPower.BOUND_ERROR * bound
        ? new Noise(outside, NoiseSource.OUTSIDE)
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
