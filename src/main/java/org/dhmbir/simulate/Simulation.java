package org.dhmbir.simulate;

import org.dhmbir.control.InputException;
import org.dhmbir.control.Ranges;

/**
 * Everything but the scene that decides a simulation.
 *
 * @param pupil the aperture's shape
 * @param aberration the phase error
 * @param snr Eq. (29): the variance of the demodulated signal over that of its noise
 * @param frames how many frames, each with fresh speckle and noise: looks, unless there is wind
 * @param seed the same seed gives the same data
 */
public record Simulation(Pupil pupil, Aberration aberration, double snr, int frames, long seed) {
  /** The lowest SNR that can be asked for. */
  public static final double LEAST_SNR = 1e-4;

  /** The highest: at about this SNR the fringes begin to saturate the detector. */
  public static final double MOST_SNR = 1000;

  /** Throws {@link InputException} for a value that is out of range. */
  public Simulation {
    Ranges.check("snr", snr, LEAST_SNR, MOST_SNR);
    Ranges.check("frames", frames, 1, 1e6);
  }

  /** One frame through a circle at D/r0 = 20 and SNR 10. */
  public static Simulation defaults() {
    return new Simulation(Pupil.CIRCLE, Aberration.turbulence(20), 10, 1, 1);
  }
}
