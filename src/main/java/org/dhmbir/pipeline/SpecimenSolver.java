package org.dhmbir.pipeline;

import java.util.List;
import java.util.Optional;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.specimen.AngularSpectrum;
import org.dhmbir.estimate.specimen.Autofocus;
import org.dhmbir.estimate.specimen.BackgroundFit;
import org.dhmbir.estimate.specimen.Band;
import org.dhmbir.estimate.specimen.Defocus;
import org.dhmbir.estimate.specimen.Fields;
import org.dhmbir.estimate.specimen.ObjectPhase;
import org.dhmbir.estimate.specimen.Polynomial;
import org.dhmbir.estimate.specimen.Smoothness;
import org.dhmbir.estimate.specimen.SpecimenVerdict;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Correction;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.Instrument;
import org.dhmbir.optics.Sampling;
import org.dhmbir.prepare.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Solves the frames of one input of a smooth specimen. The first that comes into focus fixes the
 * sign of the phase, and a focus that later ones leave only for a clearly sharper one. From then on
 * several threads may share the solver.
 */
final class SpecimenSolver implements Solver {
  /** A phase that leans less than this to either side of its background keeps its sign. */
  private static final double CLEAR_LEAN = 0.2;

  /** With this share of coherent light a field shows its reference, however dark it is between. */
  private static final double CLEAR_BACKGROUND = 0.4;

  private static final double UM_PER_MM = 1000;
  private static final double UM_PER_NM = 1e-3;

  private final Plan plan;
  private final Defocus none;

  /** The c of the distance given, with either sign: the twin's is the opposite. */
  private final List<Double> given;

  private volatile @Nullable SpecimenCorrection first;

  /** A field, its sharpest plane, and the plane to show. */
  private record Search(
      SpecimenField flat, Autofocus autofocus, Autofocus.Found found, Defocus defocus) {}

  SpecimenSolver(Plan plan) {
    this.plan = plan;
    Instrument optics = plan.instrument();
    double pitch = optics.pixelUm().orElse(Double.NaN);
    double wavelength = UM_PER_NM * optics.wavelengthNm().orElse(Double.NaN) / pitch;
    double c = Math.PI * wavelength * UM_PER_MM * optics.distanceMm().orElse(Double.NaN) / pitch;
    none = new Defocus(0, 0, 0, Double.isFinite(wavelength) ? wavelength : 0);
    given = Double.isFinite(c) ? List.of(c, -c) : List.of();
  }

  @Override
  public boolean isParallel() {
    return first != null;
  }

  @Override
  public Solution solve(Recording data, Job job) {
    Recording recording = data.in(Domain.IMAGE);
    Sampling sampling = recording.sampling();
    Optional<SpecimenCorrection> before = Optional.ofNullable(first);
    Search search = search(recording, before, job.part(0, 0.7, "Focusing"));
    SpecimenField flat = search.flat;
    Autofocus.Found found = search.found;
    Defocus defocus = search.defocus;
    ComplexGrid field = AngularSpectrum.refocus(flat.field(), sampling, defocus, job.workers());
    Band band = search.autofocus.band();
    double unit = recording.unit();
    double noise = plan.get(Setting.NOISE).orElse(band.noise() * unit * unit) / (unit * unit);
    double edge = band.limit() * band.limit();
    SpecimenVerdict verdict =
        new SpecimenVerdict(
            Smoothness.of(field),
            Math.max(0, Grids.mean(field.power()) / (noise + Float.MIN_NORMAL) - 1),
            found.significance(),
            edge * found.error(),
            edge * Math.abs(found.defocus().c() - defocus.c()));
    // Over a background the curvature is the specimen's own; only drift is left to remove.
    BackgroundFit background = new BackgroundFit(field);
    Polynomial level = flat.background().isPresent() ? background.fit(1) : background.best();
    level.removeFrom(field);
    Fields.set(field, flat.gaps(), 0, 0);
    float[][] phase = ObjectPhase.of(field, noise, job.part(0.7, 1, "Unwrapping"));
    boolean conjugated =
        before.map(SpecimenCorrection::conjugated).orElseGet(() -> isUpsideDown(recording, phase));
    if (conjugated) {
      Grids.scale(field.im, -1);
      Grids.scale(phase, -1);
    }
    SpecimenCorrection correction =
        new SpecimenCorrection(flat.reference(), defocus, level, conjugated);
    Solution solution =
        new SpecimenSolution(
            plan,
            recording,
            new SpecimenSolution.Parts(flat, field, phase, correction, verdict, noise));
    if (before.isEmpty() && verdict.isSpecimen() && recording.misfit().isEmpty()) {
      first = correction;
    }
    return solution;
  }

  /**
   * In a dark field the curvature may be the light's own, as it spreads from a small object, so the
   * focus is also sought with the curvature left on. Later frames do as the first did.
   */
  private Search search(Recording recording, Optional<SpecimenCorrection> before, Job job) {
    Job start = job.part(0, 0.5);
    if (before.filter(known -> known.reference().isFlat()).isPresent()) {
      return search(SpecimenField.underPlaneWave(recording, start), recording, before, start);
    }
    Search curved = search(SpecimenField.find(recording, start), recording, before, start);
    if (before.isPresent()
        || recording.background().isPresent()
        || !curved.autofocus.isDarkField()
        || Smoothness.of(curved.flat.field()).coherent() > CLEAR_BACKGROUND) {
      return curved;
    }
    Job rest = job.part(0.5, 1);
    Search plane = search(SpecimenField.underPlaneWave(recording, rest), recording, before, rest);
    return plane.found.significance() > curved.found.significance() ? plane : curved;
  }

  private Search search(
      SpecimenField flat, Recording recording, Optional<SpecimenCorrection> before, Job job) {
    Autofocus autofocus = new Autofocus(flat.field(), recording.sampling(), job.workers());
    Optional<Defocus> fixed = fixedPlane(autofocus, before);
    Defocus start = fixed.or(() -> before.map(SpecimenCorrection::defocus)).orElse(none);
    Autofocus.Found found = autofocus.search(start, given, job);
    return new Search(flat, autofocus, found, fixed.orElse(found.defocus()));
  }

  /** The plane that the settings ask for, if they leave no choice. */
  private Optional<Defocus> fixedPlane(Autofocus autofocus, Optional<SpecimenCorrection> before) {
    if (plan.get(Setting.CORRECT).equals(Optional.of(Correction.NONE))) {
      return Optional.of(none);
    }
    if (!plan.instrument().keepsDistance()) {
      return Optional.empty();
    }
    if (given.isEmpty()) {
      throw new InputException(
          "keep-distance needs the optics; give distance-mm, wavelength-nm and pixel-um");
    }
    return before
        .map(SpecimenCorrection::defocus)
        .or(() -> Optional.of(autofocus.sharper(none.at(given.get(0)), none.at(given.get(1)))));
  }

  /**
   * A hologram cannot tell a field from its conjugate. Unless the user has chosen the sideband, the
   * specimen is taken to be denser than its surroundings, and with twin the opposite.
   */
  private boolean isUpsideDown(Recording recording, float[][] phase) {
    if (recording.sideband().isEmpty() || plan.get(Setting.SIDEBAND).isPresent()) {
      return false;
    }
    return (plan.get(Setting.TWIN) ? -1 : 1) * ObjectPhase.lean(phase) < -CLEAR_LEAN;
  }
}
