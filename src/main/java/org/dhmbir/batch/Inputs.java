package org.dhmbir.batch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dhmbir.control.InputException;
import org.dhmbir.io.Staging;
import org.dhmbir.io.TextFile;

/** Turns folders and lists into files. */
public final class Inputs {
  private static final List<String> EXTENSIONS =
      List.of("tif tiff btf png bmp jpg jpeg gif npy npz mat h5 hdf5 hdf".split(" ", -1));

  private Inputs() {}

  static Path absolute(Path path) {
    Path full = path.toAbsolutePath();
    try {
      // Dropping ".." by the letter would go astray behind a link to a folder.
      Path parent = full.getParent();
      return parent == null ? full : parent.toRealPath().resolve(full.getFileName());
    } catch (IOException e) {
      return full.normalize();
    }
  }

  /** The files, and those directly in the folders, each once and in a fixed order. */
  static List<Path> expand(List<Path> paths, Task task) {
    Map<Path, Path> files = new LinkedHashMap<>();
    for (Path path : paths) {
      for (Path file : Files.isDirectory(path) ? folder(path, task) : List.of(path)) {
        files.putIfAbsent(absolute(file), file);
      }
    }
    if (files.isEmpty()) {
      throw new InputException("there is no input; name a file, a folder or a list");
    }
    return List.copyOf(files.values());
  }

  private static List<Path> folder(Path folder, Task task) {
    // Another shard may be at work here. Its report is staged before its images appear, and is
    // then renamed, so a later look at staged files and then at all files cannot miss it.
    List<Path> listed = entries(folder);
    Set<String> names = new HashSet<>();
    Staging.leftovers(folder).forEach(leftover -> names.add(leftover.target()));
    entries(folder).forEach(entry -> names.add(name(entry)));
    List<Path> files =
        listed.stream()
            .filter(file -> isReadable(name(file)) && !isResult(name(file), names, task))
            .filter(file -> !Files.isDirectory(file))
            .sorted()
            .toList();
    if (files.isEmpty()) {
      throw new InputException(
          folder
              + " has no input ending in "
              + String.join(", ", EXTENSIONS)
              + "; folders within it are not searched");
    }
    return files;
  }

  private static List<Path> entries(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (IOException e) {
      throw new InputException(folder + " cannot be listed; check its permissions", e);
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static boolean isReadable(String name) {
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return !name.startsWith(".") && EXTENSIONS.contains(extension);
  }

  /** A demodulated field is input to a reconstruction; other results are input to nothing. */
  private static boolean isResult(String name, Set<String> neighbours, Task task) {
    String stem = Stems.of(name);
    int dash = stem.lastIndexOf('-');
    String start = stem.substring(0, dash + 1);
    String kind = stem.substring(dash + 1);
    for (String ending : ReconstructTask.KINDS) {
      if (stem.endsWith("-" + ending)
          && neighbours.contains(
              stem.substring(0, stem.length() - ending.length()) + ReconstructTask.REPORT)) {
        return true;
      }
    }
    return neighbours.contains(start + DemodulateTask.REPORT)
        && (kind.equals(DemodulateTask.SPECTRUM)
            || (kind.equals(DemodulateTask.FIELD) && task instanceof DemodulateTask));
  }

  /**
   * The paths in a text file, one to a line. Blank lines, lines that start with #, and space or
   * quotes around a path are passed over. A relative path starts at the list's folder, or else at
   * the current one.
   */
  public static List<Path> fromList(Path list) {
    List<String> lines = TextFile.read(list).lines().toList();
    List<Path> paths = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replaceAll("^[\\h\\s\\u200b\\ufeff]+|[\\h\\s\\u200b\\x1a]+$", "");
      boolean comment =
          line.startsWith("#")
              && !new File(line).exists()
              && !new File(list.toFile().getParentFile(), line).exists();
      if (line.isEmpty() || comment) {
        continue;
      }
      String where = list + ", line " + (i + 1) + ": ";
      try {
        paths.add(locate(list, Path.of(line.replaceFirst("^([\"'])(.+)\\1$", "$2")), where));
      } catch (InvalidPathException e) {
        throw new InputException(where + "this is not a path (" + e.getReason() + ")", e);
      }
    }
    if (paths.isEmpty()) {
      throw new InputException(list + " names no file; write one path to a line");
    }
    return paths;
  }

  private static Path locate(Path list, Path entry, String where) {
    Path beside = list.resolveSibling(entry);
    if (!Files.exists(beside)) {
      return entry;
    }
    if (Files.exists(entry) && !absolute(entry).equals(absolute(beside))) {
      throw new InputException(
          where + entry + " is both beside the list and in the current folder; give its full path");
    }
    return beside;
  }
}
