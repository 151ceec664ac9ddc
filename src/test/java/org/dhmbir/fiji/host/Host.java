package org.dhmbir.fiji.host;

import java.awt.GraphicsEnvironment;
import net.imagej.patcher.LegacyEnvironment;

/** The main class of the ImageJ that the integration tests start. */
public final class Host {
  private Host() {}

  /** Takes {@code -batch MACRO ARGUMENT}, or the names of classes of checks. */
  public static void main(String[] args) throws Exception {
    if (GraphicsEnvironment.isHeadless()) {
      // Fiji's own patches, which must be made before any class of ImageJ is loaded.
      new LegacyEnvironment(Host.class.getClassLoader(), true).applyPatches();
    }
    if (args[0].equals("-batch")) {
      ij.ImageJ.main(args);
    }
    try {
      Checks.runAll(args);
    } catch (Throwable e) {
      e.printStackTrace();
      System.exit(1);
    }
    System.exit(0);
  }
}
