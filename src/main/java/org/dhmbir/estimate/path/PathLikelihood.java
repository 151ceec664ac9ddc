package org.dhmbir.estimate.path;

import java.util.List;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;

/** The data's cost as a function of the screens, under one window. */
final class PathLikelihood {
  private final View view;
  private final SplitStep path;
  private final SpeckleCost cost;
  private final Throughput throughput;
  private final boolean movable;

  /** For looks on the pupil's grid, and screens near these, with as many modes. */
  PathLikelihood(
      View view,
      List<ComplexGrid> looks,
      List<Layer> layers,
      double window,
      double noise,
      boolean movable,
      Workers workers) {
    this.view = view;
    this.movable = movable;
    path = new SplitStep(view, looks, layers, movable, workers);
    cost =
        new SpeckleCost(
            view, path.imageWidth(), path.imageHeight(), window, noise, looks.size(), workers);
    float[][] modes = layers.get(0).modes();
    throughput =
        new Throughput(
            view,
            cost.weights()[0].length,
            cost.weights().length,
            Math.min(modes.length, modes[0].length),
            workers);
  }

  View view() {
    return view;
  }

  /** The information in the image that these screens focus. */
  Sensitivity sensitivity(List<Layer> layers) {
    cost.weigh(path.focus(layers), throughput.of(layers));
    return cost.sensitivity(path.looks());
  }

  /** Returns the cost of all looks, and fills its gradient in the modes and in the ranges. */
  double evaluate(List<Layer> layers, List<float[][]> modeSlopes, double[] rangeSlopes) {
    double value = cost.weigh(path.focus(layers), throughput.of(layers));
    path.gradient(modeSlopes, rangeSlopes);
    float[][] weights = cost.weights();
    Grids.scale(weights, path.looks());
    for (int l = 1; l < layers.size(); l++) {
      throughput.addGradient(weights, layers.get(l).range(), modeSlopes.get(l));
      rangeSlopes[l] += movable ? throughput.slope(weights, layers.get(l)) : 0;
    }
    return path.looks() * value;
  }
}
