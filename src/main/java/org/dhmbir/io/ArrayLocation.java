package org.dhmbir.io;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dhmbir.control.InputException;

/**
 * An array that an option names as {@code FILE}, {@code FILE:ARRAY} or {@code :ARRAY}.
 *
 * @param path a file or a folder; empty for the input itself
 * @param variable the array's name, or empty to find it
 */
public record ArrayLocation(Optional<Path> path, String variable) {
  /** Splits at the last colon, unless the whole text is a path that exists. */
  public static ArrayLocation parse(String text) {
    int colon = text.lastIndexOf(':');
    boolean drive = colon == 1 && text.matches("(?s)[A-Za-z]:\\\\.*");
    boolean whole = colon < 0 || drive || new File(text).exists();
    String file = whole ? text : text.substring(0, colon);
    return new ArrayLocation(
        file.isEmpty() ? Optional.empty() : Optional.of(FileNames.absolute(FileNames.path(file))),
        whole ? "" : text.substring(colon + 1));
  }

  /**
   * The files that hold this array for an input. A folder stands for all of its files if the input
   * is joined from several, and else for the one that has the input's stem.
   */
  public List<Path> filesFor(List<Path> input, Reading reading) {
    if (path.isEmpty()) {
      return input;
    }
    if (!Files.isDirectory(path.get())) {
      return List.of(path.get());
    }
    List<Path> all = FileNames.inputsIn(path.get(), reading);
    if (input.size() > 1) {
      return all;
    }
    String stem = FileNames.stem(input.get(0));
    List<Path> alike = all.stream().filter(file -> FileNames.stem(file).equals(stem)).toList();
    if (alike.size() != 1) {
      throw new InputException(
          path.get()
              + " holds "
              + alike.size()
              + " files named "
              + stem
              + ".*; give the second part the same name as the first, or name its file");
    }
    return alike;
  }

  @Override
  public String toString() {
    return path.map(Path::toString).orElse("") + (variable.isEmpty() ? "" : ":" + variable);
  }
}
