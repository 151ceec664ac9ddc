package org.dhmbir.fiji;

import ij.ImageJ;
import ij.plugin.DragAndDrop;
import java.io.File;
import java.util.Locale;
import java.util.Objects;
import org.dhmbir.control.Internal;

/** Opens array files that reach ImageJ by a drop or by File › Open. */
@Internal
public final class DroppedFiles {
  private DroppedFiles() {}

  /**
   * Opens a file for Fiji, which leaves the showing of an ImagePlus to its reader.
   *
   * @return the image, or else Fiji's sign that the file needs no other reader
   */
  public static Object open(File file) {
    if (isForDisplay()) {
      return Objects.requireNonNullElse(new Launcher().open(file), true);
    }
    return OpenFieldCommand.open(file);
  }

  /** Fiji does not tell a reader whether IJ.openImage is calling, which must show nothing. */
  private static boolean isForDisplay() {
    return StackWalker.getInstance()
        .walk(calls -> calls.filter(call -> call.getClassName().startsWith("ij.")).findFirst())
        .filter(call -> !call.getMethodName().equals("openImage"))
        .filter(call -> !call.getClassName().endsWith("FolderOpener"))
        .isPresent();
  }

  /** Starts plain ImageJ, which has no readers of array files, and opens files as if dropped. */
  public static void main(String[] files) {
    ImageJ.main(new String[] {"-port0"});
    Target target = new Target();
    target.run("");
    for (String file : files) {
      target.openFile(new File(file));
    }
  }

  private static final class Target extends DragAndDrop {
    @Override
    public void openFile(File file) {
      if (file.getName().toLowerCase(Locale.ROOT).matches(".*\\.(npy|npz|mat|h5|hdf5|hdf|he5)")) {
        new Launcher().open(file);
      } else {
        super.openFile(file);
      }
    }
  }
}
