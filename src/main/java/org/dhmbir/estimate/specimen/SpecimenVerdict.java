package org.dhmbir.estimate.specimen;

import java.util.Optional;

/**
 * Whether a field is a smooth specimen in focus, from the data alone.
 *
 * @param smoothness how far the result is from speckle
 * @param snr the signal's power over the noise's
 * @param significance how much sharper the best plane is than blurred ones, in standard deviations
 * @param scatter the standard error of the focus, as radians at the edge of the band
 * @param miss how far the result is from the sharpest plane, in the same unit
 */
public record SpecimenVerdict(
    Smoothness smoothness, double snr, double significance, double scatter, double miss) {
  public static final String SPECKLE =
      "speckle: the field is speckle, not that of a smooth specimen, so its phase means nothing; try object rough, or check the sideband";
  public static final String NOISY =
      "weak fringes: the field is hardly above its noise; check that the frame is an off-axis hologram and the sideband, or record with more light";
  public static final String NO_PLANE =
      "no focal plane: no plane is clearly sharper than the others, as in an empty view or a thick specimen; give a background hologram, or the distance with keep-distance";
  public static final String OUT_OF_FOCUS =
      "out of focus: another plane is clearly sharper than the one asked for; to go there use correct focus, without keep-distance";

  /** A result is out of focus below this Strehl ratio, as for a rough object. */
  private static final double FOCUSED = 0.3;

  private double smoothOdds() {
    return 5
        * Math.log(Math.max(smoothness.coherent() / 0.2, 0.3 / (smoothness.vortices() + 0.05)));
  }

  private double brightOdds() {
    return 3 * Math.log(snr + 0.1);
  }

  private double planeOdds() {
    return 3 * Math.log((Math.max(0, significance) + 0.5) / 5);
  }

  private double sharpOdds() {
    return 3 * Math.log(strehl(miss) / FOCUSED) + (miss == 0 ? 10 : 0);
  }

  /** The log odds that the result is right. */
  public double score() {
    return Math.min(Math.min(smoothOdds(), brightOdds()), Math.min(planeOdds(), sharpOdds()));
  }

  /** The Strehl ratio of the defocus that is probably left, times the chance of success. */
  public double expectedStrehl() {
    return strehl(Math.hypot(miss, scatter)) / (1 + Math.exp(-score()));
  }

  private static double strehl(double edge) {
    return 1 / (1 + edge * edge / 12);
  }

  /** Why the result is not in focus, if it is not. */
  public Optional<String> cause() {
    if (score() > 0) {
      return Optional.empty();
    }
    return Optional.of(
        brightOdds() <= 0
            ? NOISY
            : smoothOdds() <= 0 ? SPECKLE : planeOdds() <= 0 ? NO_PLANE : OUT_OF_FOCUS);
  }
}
