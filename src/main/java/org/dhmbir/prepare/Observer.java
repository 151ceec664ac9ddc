package org.dhmbir.prepare;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.diagnose.Calibration;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Instrument;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.prepare.pupil.DefocusFinder;
import org.dhmbir.prepare.pupil.PupilModel;
import org.dhmbir.prepare.pupil.PupilSettings;

/**
 * Prepares a recording of a rough object for an estimator: pupil, aperture, coarse focus and scale.
 */
public final class Observer {
  /** How often a camera frame is demodulated again with a better focus, at most. */
  private static final int REFINEMENTS = 2;

  /** When defocus and astigmatism are taken out beforehand. */
  public enum Focusing {
    /** Never. */
    NONE,
    /** Of camera frames, and where a distance is given. */
    FRAMES,
    /** Also of a complex input that has more than turbulence has. */
    LARGE
  }

  /**
   * What the frames of a stream have in common.
   *
   * @param pupil the aperture and the noise
   * @param curvature the coarse focus
   */
  public record Setup(PupilModel pupil, Quadratic curvature) {}

  private final PupilSettings settings;
  private final Instrument instrument;
  private final Focusing focusing;
  private final Optional<PupilMapping> mapping;

  /** For data in the pupil, or with a mapping for data in an image plane. */
  public Observer(
      PupilSettings settings,
      Instrument instrument,
      Focusing focusing,
      Optional<PupilMapping> mapping) {
    this.settings = settings;
    this.instrument = instrument;
    this.focusing = focusing;
    this.mapping = mapping;
  }

  /** Finds the set-up of a recording, and observes it under that. */
  public Observation observe(Recording recording, Job job) {
    PupilModel.Scaled scaled =
        PupilModel.fit(
            settings,
            pupils(recording, Quadratic.ZERO, job),
            recording.unit(),
            recording.sampling(),
            recording.fields().noise(Quadratic.ZERO, job),
            job.workers());
    job.checkpoint(0.3);
    Observation plain = new Observation(scaled, Quadratic.ZERO, Observation.Source.of(recording));
    return focusing == Focusing.NONE ? plain : focused(recording, plain, job);
  }

  /** Observes a recording under a known set-up. */
  public Observation observe(Recording recording, Setup setup, Job job) {
    PupilModel.Scaled scaled =
        setup.pupil.scale(pupils(recording, setup.curvature, job), recording.unit(), job.workers());
    return new Observation(scaled, setup.curvature, Observation.Source.of(recording));
  }

  private List<ComplexGrid> pupils(Recording recording, Quadratic curvature, Job job) {
    if (mapping.isEmpty()) {
      return recording.fields().without(curvature, job);
    }
    List<ComplexGrid> pupils = mapping.get().pupils(recording, job);
    pupils.forEach(pupil -> curvature.removeFrom(pupil, job.workers()));
    return pupils;
  }

  private Observation focused(Recording recording, Observation plain, Job job) {
    Problem problem = plain.problem();
    List<Quadratic> guesses =
        Calibration.guesses(instrument, recording.sampling(), problem.aperture());
    Job last = job.part(0.7, 0.7);
    if (instrument.keepsDistance()) {
      return sharpest(
          guesses.stream().map(guess -> under(guess, recording, plain, last)).toList(), job);
    }
    DefocusFinder finder = new DefocusFinder(problem, job.part(0.3, 0.7));
    boolean wanted =
        recording.sideband().isPresent()
            || !guesses.isEmpty()
            || (focusing == Focusing.LARGE && finder.suspectsMuch());
    Quadratic curvature = wanted ? finder.find(guesses) : Quadratic.ZERO;
    if (curvature.isFlat()) {
      return plain;
    }
    Observation seen = under(curvature, recording, plain, last);
    boolean cut = recording.sideband().isPresent() && mapping.isEmpty();
    for (int round = 0; cut && round < REFINEMENTS; round++) {
      Optional<Quadratic> rest = new DefocusFinder(seen.problem(), last).remainder(curvature);
      if (rest.isEmpty()) {
        break;
      }
      curvature = curvature.plus(rest.get(), problem.aperture());
      seen = under(curvature, recording, plain, last);
    }
    return seen;
  }

  /** A distance has no sign, since that depends on which twin was taken. */
  private static Observation sharpest(List<Observation> twins, Job job) {
    return twins.stream()
        .min(
            Comparator.comparingDouble(
                twin -> new DefocusFinder(twin.problem(), job).blur(Quadratic.ZERO)))
        .orElseThrow(
            () ->
                new InputException(
                    "distance-mm bends the phase by more than the samples can hold; check the units of the wavelength, the pitch and the distance"));
  }

  private Observation under(Quadratic curvature, Recording recording, Observation plain, Job job) {
    // An image-plane hologram's curvature lies in its pupil, and does not smear the frame's halo.
    Quadratic onFrame = mapping.isEmpty() ? curvature : Quadratic.ZERO;
    PupilModel model = plain.pupil().model().afresh(recording.fields().noise(onFrame, job));
    return observe(recording, new Setup(model, curvature), job);
  }
}
