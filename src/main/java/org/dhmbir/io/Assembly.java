package org.dhmbir.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.dhmbir.control.InputException;
import org.dhmbir.io.Planes.Content;

/**
 * How planes make up a frame.
 *
 * @param kind what the planes stand for; {@code AUTO} if they are complex already
 * @param step the planes from one frame to the next
 * @param used which of them count: the two parts of a field, or colours to average
 */
record Assembly(InputKind kind, int step, List<Integer> used) {
  private static final Assembly CAMERA = new Assembly(InputKind.HOLOGRAM, 1, List.of(0));

  /** A colour is dead below this share of the liveliest's variance; JPEG leaks less than that. */
  private static final double DEAD_VARIANCE = 0.01;

  /** Each part of a field is negative half the time, a dark-subtracted frame far less often. */
  private static final double SIGNED_SHARE = 0.2;

  /** Decides from what the user said, and else from the values of the first frame. */
  static Assembly of(Planes planes, InputKind wish, Consumer<String> warnings) throws IOException {
    if (planes.content() == Content.COMPLEX) {
      if (wish == InputKind.HOLOGRAM) {
        throw new InputException(
            "holds complex values, which no camera frame does; set the input option to auto");
      }
      return new Assembly(InputKind.AUTO, 1, List.of(0));
    }
    if (wish == InputKind.REAL_IMAG || wish == InputKind.AMPLITUDE_PHASE) {
      return pairs(planes, wish);
    }
    if (planes.content() == Content.COLOUR) {
      return colour(planes).orElseGet(() -> averaged(planes, warnings));
    }
    if (planes.channels() == 2 && wish == InputKind.AUTO) {
      return pairs(planes, guess(planes, warnings));
    }
    if (planes.content() == Content.PERHAPS_COLOUR && planes.channels() > 2) {
      Optional<Assembly> grey = colour(planes);
      if (grey.isPresent()) {
        return grey.get();
      }
    }
    if (planes.channels() > 1
        && (planes.content() == Content.PERHAPS_COLOUR || planes.count() > planes.channels())) {
      warnings.accept("each of the " + planes.channels() + " channels was read as a camera frame");
    } else if (wish == InputKind.AUTO && planes.count() % 2 == 0 && isSigned(first(planes))) {
      warnings.accept(
          "the planes were read as camera frames although many values are negative; if real and"
              + " imaginary parts alternate, set the input option to real-imag");
    }
    return CAMERA;
  }

  private static float[] first(Planes planes) throws IOException {
    return planes.source().read(0);
  }

  private static Assembly pairs(Planes planes, InputKind kind) {
    boolean coloured = planes.content() == Content.COLOUR && planes.channels() > 2;
    if (planes.count() % 2 != 0 || coloured) {
      throw new InputException(
          "holds "
              + (coloured ? "a colour picture" : planes.count() + " plane(s)")
              + ", but input "
              + kind
              + " needs two planes for each frame; set the input option to auto");
    }
    return new Assembly(kind, 2, List.of(0, 1));
  }

  private static InputKind guess(Planes planes, Consumer<String> warnings) throws IOException {
    float[] one = first(planes);
    float[] two = planes.source().read(1);
    if (isSigned(one) && isSigned(two)) {
      return InputKind.REAL_IMAG;
    }
    if (Range.of(one).least() >= 0 && Range.of(two).isWrappedPhase()) {
      warnings.accept("the two planes were read as amplitude and phase, judging by their ranges");
      return InputKind.AMPLITUDE_PHASE;
    }
    throw new InputException(
        "holds two planes that could be two camera frames or the parts of one field; set the"
            + " input option to hologram, real-imag or amplitude-phase");
  }

  private static boolean isSigned(float[] plane) {
    int negative = 0;
    int positive = 0;
    for (float value : plane) {
      negative += value < 0 ? 1 : 0;
      positive += value > 0 ? 1 : 0;
    }
    return negative > SIGNED_SHARE * (negative + positive);
  }

  /** The one channel that holds a picture, if the others are copies of it or dead. */
  private static Optional<Assembly> colour(Planes planes) throws IOException {
    float[] red = first(planes);
    boolean grey = true;
    List<Double> variances = new ArrayList<>(List.of(variance(red)));
    for (int c = 1; planes.channels() > 2 && c < 3; c++) {
      float[] other = planes.source().read(c);
      grey &= Arrays.equals(red, other);
      variances.add(variance(other));
    }
    double most = variances.stream().max(Double::compare).orElseThrow();
    long live = variances.stream().filter(variance -> variance > DEAD_VARIANCE * most).count();
    return grey || live == 1
        ? Optional.of(
            new Assembly(InputKind.HOLOGRAM, planes.channels(), List.of(variances.indexOf(most))))
        : Optional.empty();
  }

  private static Assembly averaged(Planes planes, Consumer<String> warnings) {
    warnings.accept("the colour channels differ and were averaged; save one channel to choose it");
    return new Assembly(InputKind.HOLOGRAM, planes.channels(), List.of(0, 1, 2));
  }

  private static double variance(float[] plane) {
    double sum = 0;
    double squares = 0;
    for (float value : plane) {
      double offset = (double) value - plane[0];
      sum += offset;
      squares += offset * offset;
    }
    return (squares - sum * sum / plane.length) / plane.length;
  }

  boolean isComplex() {
    return kind != InputKind.HOLOGRAM;
  }

  /** The values of a frame, row after row; complex ones take two floats. */
  float[] read(Planes planes, int frame) throws IOException {
    float[] one = planes.source().read(frame * step + used.get(0));
    if (used.size() == 1) {
      return one;
    }
    float[] two = planes.source().read(frame * step + used.get(1));
    if (kind == InputKind.HOLOGRAM) {
      float[] three = planes.source().read(frame * step + used.get(2));
      for (int i = 0; i < one.length; i++) {
        one[i] = (one[i] + two[i] + three[i]) / 3;
      }
      return one;
    }
    boolean polar = kind == InputKind.AMPLITUDE_PHASE;
    if (polar && Range.of(one).least() < 0) {
      throw new InputException(
          "has negative values in the plane that should be the amplitude; put the amplitude"
              + " first, or set the input option to real-imag");
    }
    float[] field = new float[2 * one.length];
    for (int i = 0; i < one.length; i++) {
      field[2 * i] = polar ? (float) (one[i] * Math.cos(two[i])) : one[i];
      field[2 * i + 1] = polar ? (float) (one[i] * Math.sin(two[i])) : two[i];
    }
    return field;
  }

  /** The extremes of a plane, NaN aside. */
  private record Range(float least, float most) {
    static Range of(float[] plane) {
      float least = Float.POSITIVE_INFINITY;
      float most = Float.NEGATIVE_INFINITY;
      for (float value : plane) {
        least = value < least ? value : least;
        most = value > most ? value : most;
      }
      return new Range(least, most);
    }

    /** Speckle fills the whole of -π to π, and rounding takes it no further than 3.1416. */
    boolean isWrappedPhase() {
      return least < -3 && most > 3 && Math.max(-least, most) < 3.1416;
    }
  }
}
