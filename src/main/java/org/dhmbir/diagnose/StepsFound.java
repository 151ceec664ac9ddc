package org.dhmbir.diagnose;

import java.util.List;

/**
 * The phase steps that were found in the frames of one hologram.
 *
 * @param radians each frame's step from the first, between 0 and 2π; the second is taken to be
 *     below π, as the frames cannot tell the sign
 * @param exposures each frame's exposure over their mean
 */
public record StepsFound(List<Double> radians, List<Double> exposures) implements Section {
  @Override
  public String key() {
    return "steps";
  }
}
