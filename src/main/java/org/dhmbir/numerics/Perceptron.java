package org.dhmbir.numerics;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/**
 * A small fitted function: a linear term plus one layer of tanh units, on standardised inputs.
 * Inputs are first held to the range that the fit saw, so that odd data cannot drive it far.
 *
 * @param centres what is subtracted from each input
 * @param scales what each is then multiplied by
 * @param hidden for each unit, its weights and then its bias
 * @param output the weights of the inputs, those of the units, and the bias
 */
@SuppressWarnings("ArrayRecordComponent") // Weights are handed on, never compared.
public record Perceptron(double[] centres, double[] scales, double[][] hidden, double[] output) {
  private static final int FORMAT_VERSION = 1;

  /** In standard deviations. */
  private static final double REACH = 4;

  /** The stored form. */
  public record Stored(int formatVersion, Perceptron function) {
    /** In this release's format. */
    public Stored(Perceptron function) {
      this(FORMAT_VERSION, function);
    }
  }

  /** Reads a resource that lies beside a class. */
  public static Perceptron load(Class<?> owner, String name) {
    try (Reader text =
        new InputStreamReader(
            Objects.requireNonNull(owner.getResourceAsStream(name), name),
            StandardCharsets.UTF_8)) {
      Stored stored = new Gson().fromJson(text, Stored.class);
      if (stored.formatVersion != FORMAT_VERSION) {
        throw new IllegalStateException(name + " has the format " + stored.formatVersion);
      }
      return stored.function;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The function's value. */
  public double apply(double[] inputs) {
    double[] terms = terms(inputs);
    double sum = 0;
    for (int i = 0; i < terms.length; i++) {
      sum += output[i] * terms[i];
    }
    return sum;
  }

  /** What {@link #output} weighs: the standardised inputs, the units' values, and 1. */
  public double[] terms(double[] inputs) {
    int count = centres.length;
    if (inputs.length != count) {
      throw new IllegalArgumentException(inputs.length + " inputs for a function of " + count);
    }
    double[] terms = new double[output.length];
    for (int i = 0; i < count; i++) {
      double standard = (inputs[i] - centres[i]) * scales[i];
      terms[i] = Double.isNaN(standard) ? 0 : Math.max(-REACH, Math.min(REACH, standard));
    }
    for (int unit = 0; unit < hidden.length; unit++) {
      double sum = hidden[unit][count];
      for (int i = 0; i < count; i++) {
        sum += hidden[unit][i] * terms[i];
      }
      terms[count + unit] = Math.tanh(sum);
    }
    terms[terms.length - 1] = 1;
    return terms;
  }
}
