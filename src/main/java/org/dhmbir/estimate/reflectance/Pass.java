package org.dhmbir.estimate.reflectance;

/**
 * One pass of non-local means. Two pixels whose patches have the mean contrast D give each other
 * the weight 1 / (1 + t²)², with t = max(0, D / tolerance − slack).
 *
 * @param reach the radius of the disc in which pixels are compared
 * @param radius half the side of a patch: 1 or 2
 * @param tolerance the contrast that costs a weight of three quarters
 * @param slack the contrast that costs nothing, in tolerances
 * @param self the weight of a pixel's own value
 */
record Pass(int reach, int radius, double tolerance, double slack, double self) {
  /** How far a pixel's result depends on others. */
  int margin() {
    return reach + radius + 1;
  }

  /** This pass with its tolerance multiplied. */
  Pass loosened(double factor) {
    return new Pass(reach, radius, tolerance * factor, slack, self);
  }
}
