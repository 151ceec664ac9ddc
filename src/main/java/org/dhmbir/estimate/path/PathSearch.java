package org.dhmbir.estimate.path;

import java.util.ArrayList;
import java.util.List;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;

/** One descent of all screens through ever narrower windows. */
final class PathSearch {
  private static final int STAGES = 7;
  private static final double WIDEST = 0.05;
  private static final double NARROWEST = 1.5;
  private static final double VEIL = 0.2;
  private static final double TOLERANCE = 2e-4;
  private static final int ITERATIONS = 20;
  private static final int MOVE_FROM = 1;
  private static final int GROW_UNTIL = 4;
  private static final double LEAST_SIGNAL = 0.5;
  private static final int MODE_STEP = 16;

  private final View view;
  private final boolean placed;
  private final List<Double> costs = new ArrayList<>();
  private List<ComplexGrid> looks = List.of();
  private double noise;
  private List<Layer> layers;
  private Sensitivity sensitivity;

  /** From flat layers, which stay where they are if they are {@code placed}. */
  PathSearch(View view, List<Layer> start, boolean placed, Sensitivity sensitivity) {
    this.view = view;
    this.placed = placed;
    this.sensitivity = sensitivity;
    layers = start.stream().map(layer -> layer.withModes(MODE_STEP, MODE_STEP)).toList();
  }

  /** Takes data with the view's aperture. */
  void observe(Problem problem) {
    looks = view.crop(problem.looks());
    noise = problem.noiseVariance().orElse(0);
    costs.clear();
  }

  /** Runs the stages from one share of the schedule to another. */
  void run(double from, double to, int effort, Job job) {
    int first = (int) Math.round(from * STAGES);
    int count = (int) Math.round(to * STAGES) - first;
    for (int done = 0; done < count; done++) {
      runStage(first + done, effort, job.part((double) done / count, (done + 1.0) / count));
    }
  }

  private void runStage(int stage, int effort, Job job) {
    job.checkpoint(0);
    double widest = Math.max(NARROWEST, WIDEST * view.diameter());
    double window = widest * Math.pow(NARROWEST / widest, stage / (STAGES - 1.0));
    double floor = Math.max(noise, VEIL);
    boolean movable = !placed && stage >= MOVE_FROM;
    if (!placed && stage > 0) {
      layers = Profile.revised(view, layers, stage <= GROW_UNTIL);
    }
    sensitivity =
        new PathLikelihood(view, looks, layers, window, floor, false, job.workers())
            .sensitivity(layers);
    fitModeCount();
    PathLikelihood data =
        new PathLikelihood(view, looks, layers, window, floor, movable, job.workers());
    layers =
        new Descent(data, layers, sensitivity, movable)
            .run(ITERATIONS * effort, TOLERANCE * view.area() / effort / effort, costs, job);
    layers = Evidence.learn(view, layers, sensitivity);
  }

  View view() {
    return view;
  }

  List<Layer> layers() {
    return layers;
  }

  List<Double> costs() {
    return List.copyOf(costs);
  }

  /** The Strehl ratio over the view that the layers should reach. */
  double expectedStrehl() {
    return Figures.strehl(view, layers, sensitivity);
  }

  private void fitModeCount() {
    double strength = layers.stream().mapToDouble(Layer::strength).sum();
    int modesX = 2 * MODE_STEP;
    while (modesX + MODE_STEP <= view.x().pupil()
        && signal(strength, view.x().frequency(0, modesX), 0) > LEAST_SIGNAL) {
      modesX += MODE_STEP;
    }
    int modesY = 2 * MODE_STEP;
    while (modesY + MODE_STEP <= view.y().pupil()
        && signal(strength, 0, view.y().frequency(0, modesY)) > LEAST_SIGNAL) {
      modesY += MODE_STEP;
    }
    int columns = modesX;
    int rows = modesY;
    layers = layers.stream().map(layer -> layer.withModes(columns, rows)).toList();
  }

  private double signal(double strength, double x, double y) {
    return strength * Math.pow(view.frequency(x, y), -11.0 / 3) * sensitivity.at(x, y);
  }
}
