package org.dhmbir.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.diagnose.Calibration;
import org.dhmbir.diagnose.Findings;
import org.dhmbir.diagnose.Geometry;
import org.dhmbir.diagnose.Interpretation;
import org.dhmbir.diagnose.NoiseSource;
import org.dhmbir.diagnose.Section;
import org.dhmbir.diagnose.Warnings;
import org.dhmbir.diagnose.Wavefront;
import org.dhmbir.estimate.specimen.Defocus;
import org.dhmbir.estimate.specimen.Fields;
import org.dhmbir.estimate.specimen.Smoothness;
import org.dhmbir.estimate.specimen.SpecimenVerdict;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Images;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Correction;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.Focus;
import org.dhmbir.optics.ObjectKind;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Sampling;
import org.dhmbir.prepare.Recording;

/** A smooth specimen in focus, in the caller's units. */
final class SpecimenSolution implements Solution {
  static final String POOR_BACKGROUND =
      "background: it has no smooth field in the hologram's sideband, so dividing by it spoils the result; give an off-axis hologram of the same set-up without the specimen";
  static final String ONLY_FOCUS =
      "unused settings: a smooth specimen is only refocused, as its own phase cannot be told from an aberration; calibrate on a diffuser and use apply";

  /** A background with less coherent light than this share is speckle or noise. */
  private static final double COHERENT_BACKGROUND = 0.25;

  /**
   * What the solver found.
   *
   * @param recorded the field on the camera
   * @param field the field in focus
   * @param phase its argument, unwrapped
   * @param correction the steps from the recording to the field
   * @param verdict the evidence that it is right
   * @param noise the variance of a sample's noise
   */
  @SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
  record Parts(
      SpecimenField recorded,
      ComplexGrid field,
      float[][] phase,
      SpecimenCorrection correction,
      SpecimenVerdict verdict,
      double noise) {}

  private final Parts parts;
  private final Sampling sampling;
  private final double unit;
  private final Findings findings;

  SpecimenSolution(Plan plan, Recording recording, Parts parts) {
    this.parts = parts;
    sampling = recording.sampling();
    unit = recording.unit();
    findings = findings(plan, recording);
  }

  private Findings findings(Plan plan, Recording recording) {
    SpecimenVerdict verdict = parts.verdict;
    Optional<String> misfit = recording.misfit().or(this::backgroundMisfit);
    Optional<String> cause = misfit.or(verdict::cause);
    double c = parts.correction.defocus().c();
    Calibration calibration =
        Calibration.of(
            plan.instrument(), sampling, c == 0 ? OptionalDouble.empty() : OptionalDouble.of(c));
    Correction asked = plan.get(Setting.CORRECT).orElse(Correction.FOCUS);
    Set<String> warnings = new LinkedHashSet<>(cause.stream().toList());
    warnings.addAll(recording.warnings());
    if (asked == Correction.PUPIL || asked == Correction.PATH) {
      warnings.add(ONLY_FOCUS);
    }
    warnings.addAll(Warnings.aboutOptics(plan.instrument(), calibration));
    Aperture all = Aperture.full(sampling.width(), sampling.height());
    List<Section> sections = new ArrayList<>(recording.sections());
    sections.add(parts.correction);
    return new Findings(
        new Interpretation(
            Domain.IMAGE, ObjectKind.SMOOTH, asked == Correction.NONE ? asked : Correction.FOCUS),
        new Geometry(
            all.width(),
            all.height(),
            parts.recorded.looks(),
            recording.sideband(),
            all.bounds(),
            1,
            calibration),
        new Findings.Noise(
            parts.noise * unit * unit,
            verdict.snr(),
            plan.get(Setting.NOISE).isPresent() ? NoiseSource.GIVEN : NoiseSource.OUTSIDE),
        new Wavefront(sampling, all, Quadratic.ZERO, pupilPhase()).aberration(),
        new Findings.Outcome(
            0,
            parts.correction.defocus().isZero() ? "not refocused" : "refocused",
            misfit.isPresent() ? -Math.abs(verdict.score()) : verdict.score(),
            misfit.isPresent() ? 0 : verdict.expectedStrehl(),
            cause.isEmpty()),
        sections,
        List.copyOf(warnings),
        List.of());
  }

  private Optional<String> backgroundMisfit() {
    return parts
        .recorded
        .background()
        .filter(field -> Smoothness.of(field).coherent() < COHERENT_BACKGROUND)
        .map(field -> POOR_BACKGROUND);
  }

  /** The defocus of the field as it is shown, without piston. */
  private float[][] pupilPhase() {
    Defocus defocus = parts.correction.defocus();
    float[][] phase =
        (parts.correction.conjugated() ? defocus.negated() : defocus).pupilPhase(sampling);
    float piston = (float) Grids.mean(phase);
    for (float[] row : phase) {
      for (int x = 0; x < row.length; x++) {
        row[x] -= piston;
      }
    }
    return phase;
  }

  @Override
  public void finish(Job job) {
    job.checkpoint(1);
  }

  @Override
  public Findings findings() {
    return findings;
  }

  @Override
  public List<Double> costs() {
    return List.of();
  }

  @Override
  public RandomAccessibleInterval<FloatType> reflectance() {
    return Images.image(parts.field.power(), unit * unit);
  }

  @Override
  public RandomAccessibleInterval<FloatType> phase() {
    return Images.image(pupilPhase(), 1);
  }

  @Override
  public RandomAccessibleInterval<FloatType> uncorrected() {
    ComplexGrid field = parts.recorded.field().copy();
    Fields.set(field, parts.recorded.gaps(), 0, 0);
    return Images.image(field.power(), unit * unit);
  }

  @Override
  public RandomAccessibleInterval<ComplexFloatType> correctedField() {
    return Images.image(parts.field, unit);
  }

  @Override
  public RandomAccessibleInterval<FloatType> psf() {
    float[][] opposite = pupilPhase();
    Grids.scale(opposite, -1);
    Aperture all = Aperture.full(sampling.width(), sampling.height());
    ComplexGrid open = new ComplexGrid(all.mask(), new float[all.height()][all.width()]);
    return Images.image(
        new Focus(opposite, Workers.SERIAL).intensity(List.of(open)), 1 / (double) all.area());
  }

  @Override
  public Optional<RandomAccessibleInterval<FloatType>> objectPhase() {
    return Optional.of(Images.image(parts.phase, 1));
  }
}
