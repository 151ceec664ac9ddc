package org.dhmbir.estimate.learned;

/**
 * The weights of one convolution as it was trained.
 *
 * @param weights indexed by output, input, row and column
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record Kernel(int outputs, int inputs, int side, float[] weights, float[] biases) {
  /** One weight; those of inputs beyond the last are zero. */
  float at(int output, int input, int x, int y) {
    return input < inputs ? weights[((output * inputs + input) * side + y) * side + x] : 0;
  }
}
