package org.dhmbir.control;

/** Refuses work that cannot fit the heap, before anything large is allocated. */
@Internal
public final class Heap {
  /** What a solve needs at the least for each sample of the field; it may take up to 200. */
  private static final double BYTES_PER_SAMPLE = 100;

  private static final double BYTES_PER_LOOK = 8;

  /** The cleaned frame, the power of its spectrum, the spectrum and the transform's scratch. */
  private static final double BYTES_PER_CAMERA_PIXEL = 24;

  private static final double GIGABYTE = 1 << 30;

  private Heap() {}

  public static void requireForFields(int width, int height, int looks) {
    String what = looks == 1 ? "a field" : looks + " looks";
    require(what, width, height, BYTES_PER_SAMPLE + BYTES_PER_LOOK * looks);
  }

  public static void requireForFrame(int width, int height) {
    require("a camera frame", width, height, BYTES_PER_CAMERA_PIXEL);
  }

  /** How many frames may be solved at once in half of the heap. */
  public static int solvesThatFit(int width, int height, long inputPixels) {
    double each =
        2 * BYTES_PER_SAMPLE * width * height + BYTES_PER_CAMERA_PIXEL * (double) inputPixels;
    return (int) ((double) Runtime.getRuntime().maxMemory() / 2 / each);
  }

  private static void require(String what, int width, int height, double bytesEach) {
    double needed = bytesEach * width * height;
    long available = Runtime.getRuntime().maxMemory();
    if (needed > (double) available) {
      long ample = (long) Math.ceil(2 * needed / GIGABYTE);
      throw new InputException(
          "reconstructing %s of %s by %s takes up to %s GB of memory, and Java may use %s MB; crop the input, or raise the limit (DHMBIR_JAVA_OPTS=-Xmx%sg, or Edit > Options > Memory & Threads in Fiji)"
              .formatted(what, width, height, ample, available >> 20, ample));
    }
  }
}
