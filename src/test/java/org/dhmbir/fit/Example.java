package org.dhmbir.fit;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Features of a case, and what a function of them should give, from 0 to 1. */
@SuppressWarnings("ArrayRecordComponent") // Features are handed on, never compared.
record Example(long seed, double target, double[] features) {
  static Example parse(String line) {
    double[] numbers =
        Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    return new Example(
        (long) numbers[0], numbers[1], Arrays.copyOfRange(numbers, 2, numbers.length));
  }

  Example with(double other) {
    return new Example(seed, other, features);
  }

  String line() {
    return seed
        + " "
        + target
        + Arrays.stream(features).mapToObj(value -> " " + value).collect(Collectors.joining());
  }
}
