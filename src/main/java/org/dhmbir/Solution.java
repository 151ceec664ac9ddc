package org.dhmbir;

import java.util.List;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.control.Job;
import org.dhmbir.control.Monitor;
import org.dhmbir.control.Workers;
import org.dhmbir.estimate.PhaseEstimate;
import org.dhmbir.estimate.Problem;
import org.dhmbir.estimate.paper.QggmrfStage;
import org.dhmbir.estimate.reflectance.Despeckler;
import org.dhmbir.estimate.sharpening.Sharpening;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Focus;
import org.jspecify.annotations.Nullable;

/** An observation with its phase, and what follows from the two, in the caller's units. */
final class Solution {
  private final Settings settings;
  private final Observation data;
  private final PhaseEstimate estimate;
  private @Nullable Diagnosis diagnosis;
  private float @Nullable [][] reflectance;

  /** Takes the reflectance too from an estimator that finds both at once. */
  Solution(
      Settings settings,
      Observation data,
      PhaseEstimate estimate,
      float @Nullable [][] reflectance) {
    this.settings = settings;
    this.data = data;
    this.estimate = estimate;
    this.reflectance = reflectance;
  }

  /** Computes the report and the reflectance, unless that is done, and returns the latter. */
  synchronized float[][] finish(Job job) {
    Problem problem = data.problem().withNoise(diagnosis(job).noise());
    if (reflectance != null) {
      return reflectance;
    }
    float[][] phase = estimate.phase();
    if (settings.method() == Settings.Method.SHARPENING) {
      reflectance = Sharpening.reflectance(problem, phase, job);
    } else if (settings.prior() == Settings.Prior.QGGMRF) {
      reflectance = QggmrfStage.reflectance(problem, phase, settings.paper(), job);
    } else {
      reflectance = Despeckler.reflectance(problem, phase, settings.smoothness(), job);
    }
    return reflectance;
  }

  private synchronized Diagnosis diagnosis(Job job) {
    if (diagnosis == null) {
      diagnosis = Diagnosis.of(settings, data, estimate, job.workers());
    }
    return diagnosis;
  }

  private <T> T unwatched(Function<Job, T> work) {
    try (Workers workers = new Workers(settings.threads())) {
      return work.apply(new Job(workers, Monitor.NONE));
    }
  }

  Report report() {
    return unwatched(this::diagnosis).report();
  }

  List<Double> costs() {
    return List.copyOf(estimate.costs());
  }

  RandomAccessibleInterval<FloatType> reflectance() {
    return Images.image(unwatched(this::finish), data.amplitude() * data.amplitude());
  }

  RandomAccessibleInterval<FloatType> phase() {
    float[][] phase = wholePhase();
    Aperture aperture = data.problem().aperture();
    for (int y = 0; y < phase.length; y++) {
      for (int x = 0; x < phase[y].length; x++) {
        phase[y][x] = aperture.contains(x, y) ? phase[y][x] : Float.NaN;
      }
    }
    return Images.image(phase, 1);
  }

  private float[][] wholePhase() {
    float[][] phase = Grids.copy(estimate.phase());
    data.curvature().addTo(phase);
    return phase;
  }

  RandomAccessibleInterval<FloatType> uncorrected() {
    float[][] undo = new float[data.problem().height()][data.problem().width()];
    data.curvature().addTo(undo);
    Grids.scale(undo, -1);
    float[][] intensity = new Focus(undo, Workers.SERIAL).intensity(data.problem().looks());
    return Images.image(intensity, data.amplitude() * data.amplitude());
  }

  RandomAccessibleInterval<ComplexFloatType> correctedField() {
    ComplexGrid pupil = data.problem().looks().get(0);
    return Images.image(new Focus(estimate.phase(), Workers.SERIAL).field(pupil), data.amplitude());
  }

  /** |ifft2(a · exp(jφ))|², over its peak for φ = 0. */
  RandomAccessibleInterval<FloatType> psf() {
    Aperture aperture = data.problem().aperture();
    float[][] opposite = wholePhase();
    Grids.scale(opposite, -1);
    ComplexGrid open =
        new ComplexGrid(aperture.mask(), new float[aperture.height()][aperture.width()]);
    float[][] spot = new Focus(opposite, Workers.SERIAL).intensity(List.of(open));
    return Images.image(spot, 1 / (aperture.fill() * (double) aperture.area()));
  }
}
