package org.dhmbir.estimate.sharpening;

import org.dhmbir.control.InputException;
import org.dhmbir.optics.Zernike;

/**
 * The schedule of image sharpening.
 *
 * @param order the highest radial order of the Zernike start; below 2 there is no such start
 * @param orderIterations conjugate-gradient iterations after each order is added
 * @param iterations conjugate-gradient iterations point by point
 */
public record SharpeningParameters(int order, int orderIterations, int iterations) {
  private static final int MOST_ITERATIONS = 100_000;

  /** Throws {@link InputException} for a value that is out of range. */
  public SharpeningParameters {
    check("sharpening-order", order, Zernike.HIGHEST_ORDER);
    check("sharpening-order-iterations", orderIterations, MOST_ITERATIONS);
    check("sharpening-iterations", iterations, MOST_ITERATIONS);
  }

  /** The paper's schedule. It gives no count for each order, so each gets as many as the end. */
  public static SharpeningParameters defaults() {
    return new SharpeningParameters(15, 20, 20);
  }

  private static void check(String key, int value, int most) {
    if (value < 0 || value > most) {
      throw new InputException(key + " is " + value + "; give a whole number from 0 to " + most);
    }
  }
}
