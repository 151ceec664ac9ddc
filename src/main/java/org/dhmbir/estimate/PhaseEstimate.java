package org.dhmbir.estimate;

import java.util.List;
import java.util.Optional;
import org.dhmbir.optics.Screens;

/**
 * The phase error that an estimator found, and how it got there.
 *
 * @param screens the error
 * @param costs the estimator's own cost after each iteration
 * @param stopReason why iteration ended, in a few words
 * @param reflectance from an estimator that finds it together with the phase
 */
public record PhaseEstimate(
    Screens screens, List<Double> costs, String stopReason, Optional<float[][]> reflectance) {
  /** An estimate of one screen in the pupil. */
  public static PhaseEstimate atPupil(float[][] phase, List<Double> costs, String stopReason) {
    return new PhaseEstimate(
        Screens.atPupil(phase), List.copyOf(costs), stopReason, Optional.empty());
  }

  /** The {@linkplain Screens#pupilPhase error in the pupil}. */
  public float[][] phase() {
    return screens.pupilPhase();
  }

  /** The same with the reflectance that goes with it. */
  public PhaseEstimate with(float[][] reflectance) {
    return new PhaseEstimate(screens, costs, stopReason, Optional.of(reflectance));
  }
}
