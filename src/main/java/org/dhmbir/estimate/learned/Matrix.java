package org.dhmbir.estimate.learned;

import java.util.function.IntToDoubleFunction;

/** Weights that mix input rows into output rows, sample by sample. */
final class Matrix {
  /** The inputs of one loop: with more, Java 17 no longer vectorises it. */
  static final int GROUP = 4;

  private final int outputs;
  private final int inputs;

  /** Indexed by group of inputs, then output, then input within the group. */
  private final float[] weights;

  /** From the weight at {@code output · inputs + input}; the inputs must fill their groups. */
  Matrix(int outputs, int inputs, IntToDoubleFunction weight) {
    this.outputs = outputs;
    this.inputs = inputs;
    weights = new float[outputs * inputs];
    int next = 0;
    for (int first = 0; first < inputs; first += GROUP) {
      for (int output = 0; output < outputs; output++) {
        for (int input = first; input < first + GROUP; input++) {
          weights[next++] = (float) weight.applyAsDouble(output * inputs + input);
        }
      }
    }
  }

  /** out = W · in, given a row of zeros. */
  void multiply(float[][] in, float[][] out, float[] zeros) {
    int next = 0;
    for (int i = 0; i < inputs; i += GROUP) {
      for (int output = 0; output < outputs; output++, next += GROUP) {
        float[] sum = out[output];
        mix(i == 0 ? zeros : sum, weights, next, in[i], in[i + 1], in[i + 2], in[i + 3], sum);
      }
    }
  }

  /**
   * out = base + the four rows times the four weights from {@code first} on. Math.fma is no faster
   * here, and a thousand times slower on processors that lack it.
   */
  static void mix(
      float[] base,
      float[] weights,
      int first,
      float[] a,
      float[] b,
      float[] c,
      float[] d,
      float[] out) {
    float wa = weights[first];
    float wb = weights[first + 1];
    float wc = weights[first + 2];
    float wd = weights[first + 3];
    for (int i = 0; i < out.length; i++) {
      out[i] = base[i] + wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }
}
