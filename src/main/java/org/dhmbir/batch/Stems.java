package org.dhmbir.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.dhmbir.io.FileNames;

/** The names that results start with. */
public final class Stems {
  private Stems() {}

  /** A file's name without its last extension. */
  public static String of(String fileName) {
    return FileNames.stem(fileName);
  }

  /**
   * Gives each input a name of its own. Those that share a stem are told apart by their extensions
   * and by the folders that differ, as in {@code monday_shot} and {@code shot_tif}, and by a number
   * if that is not enough.
   */
  static List<String> assign(List<Path> inputs) {
    Map<String, List<Path>> groups = new HashMap<>();
    for (Path input : inputs) {
      groups.computeIfAbsent(key(stem(input)), key -> new ArrayList<>()).add(input);
    }
    Set<String> taken = new HashSet<>(groups.keySet());
    Map<String, Distinction> distinctions = new HashMap<>();
    groups.forEach((key, group) -> distinctions.put(key, Distinction.of(group)));
    List<String> names = new ArrayList<>();
    for (Path input : inputs) {
      String name = stem(input);
      Distinction distinction = distinctions.get(key(name));
      if (distinction != null && distinction.needed()) {
        String base = distinction.name(input);
        name = base;
        for (int number = 1; !taken.add(key(name)); number++) {
          name = base + "_" + number;
        }
      }
      names.add(name);
    }
    return names;
  }

  /** What sets apart the inputs with one stem: their paths below {@code depth} common folders. */
  private record Distinction(boolean needed, int depth, boolean extensions) {
    static Distinction of(List<Path> group) {
      Path common = FileNames.absolute(group.get(0)).getParent();
      for (Path input : group) {
        while (common != null && !FileNames.absolute(input).startsWith(common)) {
          common = common.getParent();
        }
      }
      long folders = group.stream().map(p -> FileNames.absolute(p).getParent()).distinct().count();
      return new Distinction(
          group.size() > 1, common == null ? 0 : common.getNameCount(), folders < group.size());
    }

    String name(Path input) {
      Path full = FileNames.absolute(input);
      StringBuilder name = new StringBuilder();
      for (int i = depth; i < full.getNameCount() - 1; i++) {
        name.append(full.getName(i)).append('_');
      }
      String file = Objects.toString(full.getFileName(), "root");
      String stem = stem(input);
      name.append(stem);
      return extensions ? name + file.substring(stem.length()).replace('.', '_') : name.toString();
    }
  }

  private static String stem(Path input) {
    String name = Objects.toString(FileNames.absolute(input).getFileName(), "root");
    return Files.isDirectory(input) ? name : of(name);
  }

  /** Equal for names that macOS or Windows take for one. */
  private static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
