package org.dhmbir.estimate.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Chooses where a search's layers lie: at its start, and after each stage. */
final class Profile {
  /** D/r0 before any evidence. */
  private static final double FIRST_GUESS = 15;

  /** Each first layer's range over the last one's. */
  private static final double RATIO = 2.1;

  private static final double NEAREST = 0.25;
  private static final int FIRST = 5;

  /** Each first layer's strength over the last one's, as along an even path. */
  private static final double FADE = 0.65;

  private static final int MOST_LAYERS = 7;

  /** A layer with less of the strength than this is dropped. */
  private static final double LEAST_SHARE = 0.012;

  /** If the farthest layer has more of the strength than this, there is more beyond it. */
  private static final double OPEN_END = 0.07;

  /** Beyond this shear the beams wrap around a screen several times. */
  private static final double FARTHEST_SHEAR = 3.5;

  private Profile() {}

  /** Flat layers in the pupil and around the range that showed the most turbulence. */
  static List<Layer> around(View view, double range) {
    List<Double> ranges = new ArrayList<>();
    for (int l = 0; l < FIRST; l++) {
      double next = NEAREST * range * Math.pow(RATIO, l);
      if (Math.abs(next) <= FARTHEST_SHEAR * view.x().pupil()) {
        ranges.add(next);
      }
    }
    return at(view, ranges);
  }

  /** Flat layers at these ranges, and in the pupil, where the optics' own error lies. */
  static List<Layer> at(View view, List<Double> ranges) {
    double strength = Layer.strength(view.diameter() / FIRST_GUESS) * (1 - FADE) / (2 - FADE);
    List<Layer> layers = new ArrayList<>(List.of(Layer.flat(0, strength)));
    for (double range : ranges.stream().sorted(Comparator.comparingDouble(Math::abs)).toList()) {
      if (range != 0) {
        layers.add(Layer.flat(range, strength * Math.pow(FADE, layers.size() - 1)));
      }
    }
    return layers;
  }

  /** The layers in order, without those that hold nothing, and with one more if it may help. */
  static List<Layer> revised(View view, List<Layer> layers, boolean growing) {
    double total = layers.stream().mapToDouble(Layer::strength).sum();
    double strongest = layers.stream().skip(1).mapToDouble(Layer::strength).max().orElse(0);
    List<Layer> kept = new ArrayList<>(layers.subList(0, 1));
    layers.stream()
        .skip(1)
        .filter(layer -> layer.strength() >= Math.min(strongest, LEAST_SHARE * total))
        .sorted(Comparator.comparingDouble(layer -> Math.abs(layer.range())))
        .forEach(kept::add);
    Layer last = kept.get(kept.size() - 1);
    if (growing
        && kept.size() < MOST_LAYERS
        && last.strength() > OPEN_END * total
        && Math.abs(RATIO * last.range()) <= FARTHEST_SHEAR * view.x().pupil()) {
      kept.add(
          Layer.flat(RATIO * last.range(), last.strength() / RATIO)
              .withModes(last.modes().length, last.modes()[0].length));
    }
    return kept;
  }
}
