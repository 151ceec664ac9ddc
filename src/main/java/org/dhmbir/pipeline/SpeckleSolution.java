package org.dhmbir.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.control.Job;
import org.dhmbir.control.Monitor;
import org.dhmbir.control.Workers;
import org.dhmbir.diagnose.Findings;
import org.dhmbir.diagnose.Verdict;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Images;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Focus;
import org.dhmbir.prepare.Observation;
import org.jspecify.annotations.Nullable;

/** An observation with its phase, and what follows from the two, in the caller's units. */
public final class SpeckleSolution implements Solution {
  private final Plan plan;
  private final Observation data;
  private final PhaseEstimate estimate;
  private final Estimators estimators;
  private @Nullable Diagnosis diagnosis;
  private float @Nullable [][] reflectance;

  SpeckleSolution(Plan plan, Estimators estimators, Observation data, PhaseEstimate estimate) {
    this.plan = plan;
    this.data = data;
    this.estimate = estimate;
    this.estimators = estimators;
    reflectance = estimate.reflectance().orElse(null);
  }

  @Override
  public void finish(Job job) {
    despeckled(job);
  }

  private synchronized float[][] despeckled(Job job) {
    Diagnosis known = diagnosis(job);
    if (reflectance == null) {
      reflectance = estimators.reflectance().reflectance(known.problem(), known.phase(), job);
    }
    return reflectance;
  }

  private synchronized Diagnosis diagnosis(Job job) {
    if (diagnosis == null) {
      diagnosis = Diagnosis.of(plan, estimators, data, estimate, job);
    }
    return diagnosis;
  }

  private <T> T unwatched(Function<Job, T> work) {
    try (Workers workers = new Workers(plan.get(Setting.THREADS))) {
      return work.apply(new Job(workers, Monitor.NONE));
    }
  }

  @Override
  public Findings findings() {
    return unwatched(this::diagnosis).findings();
  }

  @Override
  public List<Double> costs() {
    return List.copyOf(estimate.costs());
  }

  @Override
  public RandomAccessibleInterval<FloatType> reflectance() {
    return Images.image(unwatched(this::despeckled), data.amplitude() * data.amplitude());
  }

  @Override
  public RandomAccessibleInterval<FloatType> phase() {
    float[][] phase = wholePhase();
    data.problem().aperture().voidOutside(phase);
    return Images.image(phase, 1);
  }

  private float[][] wholePhase() {
    float[][] phase = Grids.copy(estimate.phase());
    data.curvature().addTo(phase);
    return phase;
  }

  @Override
  public RandomAccessibleInterval<FloatType> uncorrected() {
    float[][] undo = new float[data.problem().height()][data.problem().width()];
    data.curvature().addTo(undo);
    Grids.scale(undo, -1);
    float[][] intensity = new Focus(undo, Workers.SERIAL).intensity(data.problem().looks());
    return Images.image(intensity, data.amplitude() * data.amplitude());
  }

  @Override
  public RandomAccessibleInterval<ComplexFloatType> correctedField() {
    ComplexGrid pupil = estimate.screens().undo(data.problem().looks().get(0), Workers.SERIAL);
    Focus flat = new Focus(new float[pupil.height()][pupil.width()], Workers.SERIAL);
    return Images.image(flat.field(pupil), data.amplitude());
  }

  /** |ifft2(a · exp(jφ))|², over its peak for φ = 0. */
  @Override
  public RandomAccessibleInterval<FloatType> psf() {
    Aperture aperture = data.problem().aperture();
    float[][] opposite = wholePhase();
    Grids.scale(opposite, -1);
    ComplexGrid open =
        new ComplexGrid(aperture.mask(), new float[aperture.height()][aperture.width()]);
    float[][] spot = new Focus(opposite, Workers.SERIAL).intensity(List.of(open));
    return Images.image(spot, 1 / (aperture.fill() * (double) aperture.area()));
  }

  @Override
  public Optional<RandomAccessibleInterval<FloatType>> uncertainty() {
    return unwatched(
            job ->
                estimators
                    .reflectance()
                    .standardError(diagnosis(job).problem(), diagnosis(job).phase(), job))
        .map(error -> Images.image(error, data.amplitude() * data.amplitude()));
  }

  @Override
  public Optional<RandomAccessibleInterval<FloatType>> screens() {
    return PathOutputs.screens(estimate.screens(), data.curvature(), data.problem().aperture());
  }

  @Override
  public Optional<RandomAccessibleInterval<FloatType>> psfGrid() {
    return estimate.screens().isAtPupil()
        ? Optional.empty()
        : Optional.of(PathOutputs.psfGrid(estimate.screens(), data.problem().aperture()));
  }

  /** What the verdict for one screen rests on. */
  public Verdict verdict() {
    return unwatched(this::diagnosis).verdict();
  }
}
