package org.dhmbir.estimate.sharpening;

import org.dhmbir.control.InputException;
import org.dhmbir.control.Ranges;
import org.dhmbir.optics.Zernike;

/**
 * The schedule of image sharpening.
 *
 * @param order the highest radial order of the Zernike start, up to 20; below 2 there is no start
 * @param orderIterations conjugate-gradient iterations after each order is added
 * @param iterations conjugate-gradient iterations point by point
 */
public record SharpeningParameters(int order, int orderIterations, int iterations) {
  private static final int MOST_ITERATIONS = 100_000;

  /**
   * Checks the values.
   *
   * @param order the highest radial order of the Zernike start
   * @param orderIterations iterations after each order is added
   * @param iterations iterations point by point
   * @throws InputException if one is out of range
   */
  public SharpeningParameters {
    Ranges.check("sharpening-order", order, 0, Zernike.HIGHEST_ORDER);
    Ranges.check("sharpening-order-iterations", orderIterations, 0, MOST_ITERATIONS);
    Ranges.check("sharpening-iterations", iterations, 0, MOST_ITERATIONS);
  }

  /**
   * Gives the paper's schedule, which leaves only the iterations for each order open.
   *
   * @return order 15, and 20 iterations point by point
   */
  public static SharpeningParameters defaults() {
    return new SharpeningParameters(15, 10, 20);
  }

  /**
   * Changes the highest radial order of the Zernike start.
   *
   * @param value from 0 to 20
   * @return a changed copy
   */
  public SharpeningParameters withOrder(int value) {
    return new SharpeningParameters(value, orderIterations, iterations);
  }

  /**
   * Changes the iterations after each order is added.
   *
   * @param value from 0 up
   * @return a changed copy
   */
  public SharpeningParameters withOrderIterations(int value) {
    return new SharpeningParameters(order, value, iterations);
  }

  /**
   * Changes the iterations point by point.
   *
   * @param value from 0 up
   * @return a changed copy
   */
  public SharpeningParameters withIterations(int value) {
    return new SharpeningParameters(order, orderIterations, value);
  }
}
