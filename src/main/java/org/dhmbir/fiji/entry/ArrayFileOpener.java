package org.dhmbir.fiji.entry;

import java.io.File;
import java.util.Locale;
import org.dhmbir.fiji.DroppedFiles;
import org.scijava.Priority;
import org.scijava.io.AbstractIOPlugin;
import org.scijava.io.IOPlugin;
import org.scijava.io.IOService;
import org.scijava.io.location.FileLocation;
import org.scijava.io.location.Location;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;

/**
 * Opens NumPy and MATLAB files that are dropped on Fiji, unless another SciJava plugin reads them.
 * Fiji asks an "eager" plugin before ImageJ, which would show a MATLAB file as text.
 */
@Plugin(type = IOPlugin.class, priority = Priority.EXTREMELY_LOW, attrs = @Attr(name = "eager"))
public class ArrayFileOpener extends AbstractIOPlugin<Object> {
  /** For SciJava. */
  public ArrayFileOpener() {}

  /** The extensions, as a regular expression. */
  String extensions() {
    return "npy|npz|mat";
  }

  @Override
  public final Class<Object> getDataType() {
    return Object.class;
  }

  @Override
  public final boolean supportsOpen(Location source) {
    if (!(source instanceof FileLocation) || !MenuEntry.javaSuffices()) {
      return false;
    }
    File file = FileLocation.class.cast(source).getFile();
    return file.getName().toLowerCase(Locale.ROOT).matches(".*\\.(" + extensions() + ")")
        && file.isFile()
        && context().service(IOService.class).getInstances().stream()
            .noneMatch(other -> !(other instanceof ArrayFileOpener) && other.supportsOpen(source));
  }

  @Override
  public final Object open(Location source) {
    return DroppedFiles.open(FileLocation.class.cast(source).getFile());
  }
}
