package org.dhmbir.fiji.entry;

import org.scijava.Priority;
import org.scijava.io.IOPlugin;
import org.scijava.plugin.Plugin;

/**
 * Opens the HDF5 files that no one else does. Many readers use that format, so this one is not
 * "eager": Fiji asks it only after its own readers and Bio-Formats have declined.
 */
@Plugin(type = IOPlugin.class, priority = Priority.EXTREMELY_LOW)
public final class Hdf5Opener extends ArrayFileOpener {
  /** For SciJava. */
  public Hdf5Opener() {}

  @Override
  String extensions() {
    return "h5|hdf5|hdf|he5";
  }
}
