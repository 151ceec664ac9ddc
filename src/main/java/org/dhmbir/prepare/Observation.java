package org.dhmbir.prepare;

import java.util.List;
import java.util.Optional;
import org.dhmbir.diagnose.Section;
import org.dhmbir.estimate.Problem;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Sampling;
import org.dhmbir.optics.Sideband;
import org.dhmbir.prepare.pupil.PupilModel;

/**
 * An estimator's problem, with all that is needed to put its answer in the caller's terms.
 *
 * @param pupil the fields less the curvature, with their aperture, noise and scale
 * @param curvature the part of the phase error that was taken out beforehand
 * @param source what the report says of the recording
 */
public record Observation(PupilModel.Scaled pupil, Quadratic curvature, Source source) {
  /** A {@link Recording} without its pixels, which a result must not keep alive. */
  public record Source(
      Sampling sampling,
      Optional<Sideband> sideband,
      Optional<String> misfit,
      List<Section> sections,
      List<String> warnings) {
    static Source of(Recording recording) {
      return new Source(
          recording.sampling(),
          recording.sideband(),
          recording.misfit(),
          recording.sections(),
          recording.warnings());
    }
  }

  /** What an estimator takes. */
  public Problem problem() {
    return pupil.problem();
  }

  /** The caller's units in one unit of the problem's fields. */
  public double amplitude() {
    return pupil.amplitude();
  }

  /** The size and pitch of the fields. */
  public Sampling sampling() {
    return source.sampling();
  }

  /** What the later frames of a stream are observed under. */
  public Observer.Setup setup() {
    return new Observer.Setup(pupil.model(), curvature);
  }
}
