package org.dhmbir.io;

/**
 * What a file's header says about the images in it.
 *
 * @param variable the array's name in a .mat file
 * @param pixelWidthUm the width of a sample in micrometres, or NaN if it is unknown
 * @param pixelHeightUm its height
 */
public record StackInfo(
    String variable,
    int width,
    int height,
    int frames,
    boolean complex,
    double pixelWidthUm,
    double pixelHeightUm) {
  /** Images without calibration. */
  public StackInfo(String variable, int width, int height, int frames, boolean complex) {
    this(variable, width, height, frames, complex, Double.NaN, Double.NaN);
  }

  /** Real-valued planes per frame. */
  int parts() {
    return complex ? 2 : 1;
  }

  /** The bytes of one real-valued plane. */
  long planeBytes() {
    return (long) Float.BYTES * width * height;
  }
}
