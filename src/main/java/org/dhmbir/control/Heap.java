package org.dhmbir.control;

import java.util.Properties;
import java.util.stream.Stream;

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
    require(
        "reconstructing " + what + " of " + width + " by " + height,
        bytesEach * width * height,
        "crop the input");
  }

  /** Throws {@link InputException} if a task needs more bytes than the heap may grow to. */
  public static void require(String task, double leastBytes, String otherRemedy) {
    long available = Runtime.getRuntime().maxMemory();
    if (leastBytes > (double) available) {
      long ample = (long) Math.ceil(2 * leastBytes / GIGABYTE);
      throw new InputException(
          "%s takes up to %s GB of memory, and Java may use %s MB; %s, or %s"
              .formatted(task, ample, available >> 20, otherRemedy, advice(ample)));
    }
  }

  /** How to double the heap of this Java, as the end of a sentence that starts in lower case. */
  public static String advice() {
    return advice((long) Math.ceil(2.0 * (double) Runtime.getRuntime().maxMemory() / GIGABYTE));
  }

  private static String advice(long gigabytes) {
    return advice(gigabytes, System.getProperties());
  }

  /** The launchers name themselves in a property, and ImageJ and Fiji set some of their own. */
  static String advice(long gigabytes, Properties system) {
    String flag = "-Xmx" + gigabytes + "g";
    String launcher = system.getProperty("dhmbir.launcher", "");
    boolean imageJ =
        Stream.of("ij.dir", "imagej.dir", "fiji.dir", "plugins.dir").anyMatch(system::containsKey)
            || system.getProperty("sun.java.command", "").startsWith("ij.ImageJ");
    return "raise the limit "
        + switch (launcher) {
          case "sh" -> "with DHMBIR_JAVA_OPTS=" + flag;
          case "cmd" -> "with 'set DHMBIR_JAVA_OPTS=" + flag + "'";
          default ->
              imageJ
                  ? "to "
                      + 1024 * gigabytes
                      + " MB in Edit > Options > Memory & Threads, and restart"
                  : "by starting Java with " + flag;
        };
  }
}
