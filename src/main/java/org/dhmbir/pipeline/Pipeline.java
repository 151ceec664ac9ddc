package org.dhmbir.pipeline;

import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.optics.ObjectKind;
import org.dhmbir.prepare.AnySource;
import org.dhmbir.prepare.FrameSet;
import org.dhmbir.prepare.Recogniser;
import org.dhmbir.prepare.Recognition;
import org.dhmbir.prepare.Recording;
import org.jspecify.annotations.Nullable;

/** From the frames of one input to results: record, recognise, solve, then report and despeckle. */
public final class Pipeline {
  /** The progress bar's marks at the end of recording, of recognising, and of solving. */
  private static final double RECORDED = 0.02;

  private static final double RECOGNISED = 0.06;
  private static final double SOLVED = 0.8;

  private final Plan plan;
  private final Estimators estimators;
  private final AnySource source;
  private final Recogniser recogniser;
  private @Nullable Route route;

  /** A reading, and the solver that goes with it. */
  private record Route(Recognition reading, Solver solver) {}

  /** The data of one result, ready for their solver. */
  record Input(Recording recording, Solver solver) {
    Solution reconstruct(Job job) {
      Solution solution = solver.solve(recording, job.part(RECOGNISED, SOLVED));
      solution.finish(job.part(SOLVED, 1, "Finishing the image"));
      job.part(0, 1, "Done").checkpoint(1);
      return solution;
    }
  }

  /** Refuses settings that contradict each other. */
  public Pipeline(Plan plan) {
    plan.instrument().check();
    this.plan = plan;
    estimators = new Estimators(plan);
    source = new AnySource(plan.camera());
    // Only a smooth specimen has a use for a background.
    Optional<ObjectKind> object =
        plan.get(Setting.OBJECT)
            .or(() -> plan.get(Setting.BACKGROUND).map(frame -> ObjectKind.SMOOTH));
    recogniser = new Recogniser(plan.get(Setting.DOMAIN), object);
  }

  /** Whether calls no longer affect each other, and so may run side by side. */
  boolean isParallel() {
    return source.isSettled()
        && route != null
        && route.reading.settled()
        && route.solver.isParallel();
  }

  /**
   * What the frames of one result are taken for. Later calls keep that, unless these were blank.
   */
  public Recognition recognise(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> frames, Job job) {
    return route(record(frames, job), job).reading;
  }

  /** A result with nothing left to compute. */
  public Solution reconstruct(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> frames, Job job) {
    return read(frames, List.of(), job).reconstruct(job);
  }

  /** A result whose report and reflectance wait until they are asked for. */
  public Solution findPhase(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> frames, Job job) {
    Input input = read(frames, List.of(), job);
    return input.solver.solve(input.recording, job.part(RECOGNISED, 1));
  }

  /**
   * Records and recognises the frames of one result.
   *
   * @param others frames of the same input that decide the reading if these are blank, as with the
   *     shutter closed; after them it is fixed
   */
  Input read(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> frames,
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> others,
      Job job) {
    Recording recording = record(frames, job);
    Route chosen = route(recording, job);
    for (int i = 0; i < others.size() && !chosen.reading.settled(); i++) {
      chosen = consult(others.subList(i, i + 1), job.part(RECOGNISED, RECOGNISED)).orElse(chosen);
    }
    if (!others.isEmpty()) {
      route = new Route(chosen.reading.settle(), chosen.solver);
    }
    return new Input(chosen.reading.applyTo(recording), chosen.solver);
  }

  /** The route that another frame suggests. */
  private Optional<Route> consult(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> frame, Job job) {
    try {
      return Optional.of(route(record(frame, job), job));
    } catch (InputException e) {
      return Optional.empty(); // That frame is refused, by its number, when its turn comes.
    }
  }

  private Recording record(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> frames, Job job) {
    return source.record(new FrameSet(frames), job.part(0, RECORDED, "Reading the data"));
  }

  private Route route(Recording recording, Job job) {
    Route known = route;
    if (known != null && known.reading.settled()) {
      return known;
    }
    Recognition reading =
        recogniser.recognise(recording, job.part(RECORDED, RECOGNISED, "Recognising the data"));
    Solver solver =
        reading.object() == ObjectKind.SMOOTH
            ? new SpecimenSolver(plan)
            : new SpeckleSolver(plan, estimators, reading.mapping());
    Route found = new Route(reading, solver);
    route = found;
    return found;
  }
}
