package org.dhmbir.simulate;

/**
 * What stands on a {@link Bench}: two planes of one size, from 0 to 1.
 *
 * @param pattern a rough object's reflectance, or where a specimen absorbs
 * @param relief a specimen's thickness
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
public record Scene(float[][] pattern, float[][] relief) {
  /** A scene in any unit, which as a specimen is thick where it absorbs. */
  public static Scene of(float[][] picture) {
    Simulator.checkScene(picture);
    float[][] scaled = Simulator.normalised(picture);
    return new Scene(scaled, scaled);
  }

  /** The number of columns. */
  public int width() {
    return pattern[0].length;
  }

  /** The number of rows. */
  public int height() {
    return pattern.length;
  }
}
