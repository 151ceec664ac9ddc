package org.dhmbir.fiji.entry;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;
import org.dhmbir.fiji.Launcher;

/** What every menu entry starts: the command, or on too old a Java the reason why not. */
public final class MenuEntry implements PlugIn {
  private static final int LEAST_JAVA = 17;

  /** For ImageJ, which makes one for each call. */
  public MenuEntry() {}

  @Override
  public void run(String command) {
    if (javaSuffices()) {
      new Launcher().run(command);
      return;
    }
    String message =
        "DH-MBIR needs Java "
            + LEAST_JAVA
            + " or later, and this Fiji runs on Java "
            + javaVersion()
            + ".\nInstall the plugin in Fiji-Latest, from https://fiji.sc; Fiji-Stable will not do.";
    boolean unattended = IJ.getInstance() == null || GraphicsEnvironment.isHeadless();
    boolean exits =
        Interpreter.getInstance() != null
            || String.valueOf(Macro.getOptions()).contains("exit_on_error");
    if (unattended && exits) {
      // No command of the macro can work, and ImageJ would end with a status of 0.
      System.err.println(message);
      System.exit(1);
    }
    IJ.error("DH-MBIR", message);
    Macro.abort();
  }

  static boolean javaSuffices() {
    return javaVersion() >= LEAST_JAVA;
  }

  /** Java 8 calls itself 1.8. */
  private static int javaVersion() {
    String version = System.getProperty("java.specification.version");
    return Integer.parseInt(version.replaceFirst("^1\\.", "").replaceFirst("\\D.*", ""));
  }
}
