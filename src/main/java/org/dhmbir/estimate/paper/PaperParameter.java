package org.dhmbir.estimate.paper;

import org.dhmbir.control.InputException;
import org.dhmbir.control.Ranges;

/**
 * The parameters of the published algorithm, with their shipped and their printed values. Where the
 * two differ, docs/paper.md gives the measurements behind the shipped one.
 */
public enum PaperParameter {
  /** γ of the final stage. */
  GAMMA("gamma", 4, 2, Range.SCALE, "regularisation of the reflectance in the final stage"),
  /** p. */
  P("p", 1.1, 1.1, Range.EXPONENT, "QGGMRF exponent for large differences"),
  /** q. */
  Q("q", 2, 2, Range.EXPONENT, "QGGMRF exponent for small differences, at least p"),
  /** T. */
  THRESHOLD("threshold", 0.1, 0.1, Range.SCALE, "QGGMRF threshold T between the two exponents"),
  /** The σ of b = G(σ) in the final stage. */
  KERNEL("kernel", 0.1, 0.1, Range.SCALE, "width of the reflectance's 3x3 kernel b, in pixels"),
  /** γ of the restarts. */
  RESTART_GAMMA(
      "restart-gamma", 4, 2, Range.SCALE, "regularisation of the reflectance in restarts"),
  /** The σ of b = G(σ) in the restarts. */
  RESTART_KERNEL("restart-kernel", 0.8, 0.8, Range.SCALE, "width of the kernel b in restarts"),
  /** σ_φ. */
  SIGMA_PHI("sigma-phi", 0.5, 0.1, Range.SCALE, "scale of the phase prior, in radians"),
  /** The σ of b = G(σ) in the phase prior. */
  PHASE_KERNEL("phase-kernel", 0.1, 0.1, Range.SCALE, "width of the phase's 3x3 kernel b, in bins"),
  /** n_b. */
  BINNING("binning", 2, 2, Range.SIZE, "side n_b of a phase bin, in samples"),
  /** N_L. */
  RESTARTS("restarts", 200, 200, Range.COUNT, "number of restarts N_L"),
  /** N_K. */
  RESTART_ITERATIONS("restart-iterations", 10, 10, Range.SIZE, "EM iterations N_K in each restart"),
  /** ε_T. */
  TOLERANCE("tolerance", 1e-4, 1e-4, Range.SHARE, "relative change that ends the final stage"),
  /** The cap on the final stage, which the paper lacks. */
  FINAL_ITERATIONS(
      "final-iterations", 1000, 1000, Range.SIZE, "most iterations of the final stage"),
  /** The share of the restarts that search for the focus with the next two values. */
  SEARCH_SHARE(
      "search-share", 0.8, 0, Range.SHARE, "share of the restarts that search for the focus"),
  /** The least σ_w² during the search, as a share of the data's power. */
  SEARCH_NOISE(
      "search-noise",
      1,
      1,
      Range.SCALE,
      "least noise variance in the search, over the data's power"),
  /** σ_φ during the search. */
  SEARCH_SIGMA_PHI(
      "search-sigma-phi",
      1.2,
      1.2,
      Range.SCALE,
      "scale of the phase prior in the search, in radians");

  private enum Range {
    SCALE(1e-4, 1e4, false),
    SHARE(0, 1, false),
    EXPONENT(1, 2, false),
    SIZE(1, 1e6, true),
    COUNT(0, 1e6, true);

    private final double least;
    private final double most;
    private final boolean whole;

    Range(double least, double most, boolean whole) {
      this.least = least;
      this.most = most;
      this.whole = whole;
    }
  }

  private final String key;
  private final double shipped;
  private final double printed;
  private final Range range;
  private final String help;

  PaperParameter(String key, double shipped, double printed, Range range, String help) {
    this.key = key;
    this.shipped = shipped;
    this.printed = printed;
    this.range = range;
    this.help = help;
  }

  /**
   * Names its option.
   *
   * @return the command line's option, without the leading dashes
   */
  public String key() {
    return "paper-" + key;
  }

  /**
   * Says what it sets.
   *
   * @return a few words
   */
  public String help() {
    return help;
  }

  /**
   * Tells whether it is a count.
   *
   * @return true if only whole numbers are valid
   */
  public boolean whole() {
    return range.whole;
  }

  double shipped() {
    return shipped;
  }

  double printed() {
    return printed;
  }

  void check(double value) {
    Ranges.check(key(), value, range.least, range.most);
    if (whole() && value != Math.rint(value)) {
      throw new InputException(key() + " is " + value + "; give a whole number");
    }
  }
}
