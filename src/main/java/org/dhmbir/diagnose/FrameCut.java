package org.dhmbir.diagnose;

import org.dhmbir.optics.Crop;

/**
 * The part of the input's pixels that a result was made from. A result that used them all, as they
 * are, has no such section. With the same crop, channel and sideband, other frames of the same
 * camera are cut alike.
 *
 * @param crop the rectangle, whether given or left by dropping a border; the sideband is in bins of
 *     its spectrum
 * @param mosaic {@code none}, {@code all} if the sites of a raw colour mosaic were equalised, or
 *     the one colour that was used
 */
public record FrameCut(Crop crop, String mosaic) implements Section {
  /** The section's name in the report. */
  public static final String KEY = "frame";

  @Override
  public String key() {
    return KEY;
  }
}
