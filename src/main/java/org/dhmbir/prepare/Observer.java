package org.dhmbir.prepare;

import java.util.List;
import java.util.Optional;
import org.dhmbir.control.Job;
import org.dhmbir.diagnose.Calibration;
import org.dhmbir.diagnose.Warnings;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.Instrument;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.prepare.pupil.DefocusFinder;
import org.dhmbir.prepare.pupil.PupilModel;
import org.dhmbir.prepare.pupil.PupilSettings;
import org.dhmbir.prepare.pupil.Speckle;

/**
 * Prepares a recording of a rough object for an estimator: pupil, aperture, coarse focus and scale.
 */
public final class Observer {
  /** How often a camera frame is demodulated again with a better focus, at most. */
  private static final int REFINEMENTS = 2;

  /**
   * What the frames of a stream have in common.
   *
   * @param centred whether the transform of an image has the pupil in its middle without a shift
   * @param pupil the aperture and the noise
   * @param curvature the coarse focus
   */
  public record Setup(boolean centred, PupilModel pupil, Quadratic curvature) {}

  /** An observation with the set-up that it was made under. */
  public record Seen(Observation observation, Setup setup) {}

  private final PupilSettings settings;
  private final Instrument instrument;
  private final boolean focusesFields;

  /**
   * Prepares to observe.
   *
   * @param focusesFields whether to take a large curvature out of a complex input unasked
   */
  public Observer(PupilSettings settings, Instrument instrument, boolean focusesFields) {
    this.settings = settings;
    this.instrument = instrument;
    this.focusesFields = focusesFields;
  }

  /** Finds the set-up of a recording, and observes it under that. */
  public Seen observe(Recording given, Job job) {
    List<ComplexGrid> pupils = given.fields().without(Quadratic.ZERO, job);
    ComplexGrid first = pupils.get(0);
    Recording recording =
        Speckle.isSmooth(first, first.width() / 8, first.height() / 8)
            ? given.warning(Warnings.SMOOTH)
            : given;
    boolean centred = true;
    if (recording.sampling().domain() == Domain.IMAGE) {
      PupilPlane.transform(pupils, job.workers());
      centred = recording.sideband().isEmpty() && PupilPlane.isCentred(pupils.get(0));
      centre(pupils, centred);
    }
    PupilModel.Scaled plain =
        PupilModel.fit(settings, pupils, recording.unit(), recording.sampling());
    job.checkpoint(0.3);
    return focused(recording, seen(recording, plain, centred, Quadratic.ZERO), job);
  }

  /** Observes a recording under a known set-up. */
  public static Seen observe(Recording recording, Setup setup, Job job) {
    PupilModel.Scaled scaled = setup.pupil.scale(pupils(recording, setup, job), recording.unit());
    return seen(recording, scaled, setup.centred, setup.curvature);
  }

  private static List<ComplexGrid> pupils(Recording recording, Setup setup, Job job) {
    if (recording.sampling().domain() == Domain.PUPIL) {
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

  /** Takes out defocus and astigmatism; of a complex input, only more than turbulence has. */
  private Seen focused(Recording recording, Seen plain, Job job) {
    Problem problem = plain.observation.problem();
    List<Quadratic> guesses =
        Calibration.guesses(instrument, recording.sampling(), problem.aperture());
    DefocusFinder finder = new DefocusFinder(problem, job.part(0.3, 0.7));
    boolean wanted =
        recording.sideband().isPresent()
            || !guesses.isEmpty()
            || (focusesFields && finder.suspectsMuch());
    Quadratic curvature = wanted ? finder.find(guesses) : Quadratic.ZERO;
    if (curvature.isFlat()) {
      return plain;
    }
    Job last = job.part(0.7, 0.7);
    Seen seen = under(curvature, recording, plain.setup, last);
    boolean cut = recording.sideband().isPresent() && recording.sampling().domain() == Domain.PUPIL;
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

  private static Seen under(Quadratic curvature, Recording recording, Setup plain, Job job) {
    return observe(recording, new Setup(plain.centred, plain.pupil.withoutNoise(), curvature), job);
  }

  private static Seen seen(
      Recording recording, PupilModel.Scaled scaled, boolean centred, Quadratic curvature) {
    return new Seen(
        new Observation(
            scaled.problem(),
            scaled.noiseSource(),
            curvature,
            scaled.amplitude(),
            recording.sampling(),
            recording.sideband(),
            recording.misfit(),
            recording.sections(),
            recording.warnings()),
        new Setup(centred, scaled.model(), curvature));
  }
}
