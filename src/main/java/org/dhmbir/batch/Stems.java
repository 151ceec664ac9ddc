package org.dhmbir.batch;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The names that results start with. */
public final class Stems {
  private Stems() {}

  /** A file's name without its last extension. */
  public static String of(String fileName) {
    int dot = fileName.lastIndexOf('.');
    return dot > 0 ? fileName.substring(0, dot) : fileName;
  }

  /**
   * Gives each input a name of its own. Those that share a stem are told apart by their extensions
   * and by the folders that differ, as in {@code monday_shot} and {@code shot_tif}, and by a number
   * if that is not enough.
   */
  static List<Item> assign(List<Path> inputs) {
    Map<String, List<Path>> groups = new HashMap<>();
    for (Path input : inputs) {
      groups.computeIfAbsent(key(stem(input)), key -> new ArrayList<>()).add(input);
    }
    Set<String> taken = new HashSet<>(groups.keySet());
    Map<String, Distinction> distinctions = new HashMap<>();
    groups.forEach((key, group) -> distinctions.put(key, Distinction.of(group)));
    List<Item> items = new ArrayList<>();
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
      items.add(new Item(input, name));
    }
    return items;
  }

  /** What sets apart the inputs with one stem: their paths below {@code depth} common folders. */
  private record Distinction(boolean needed, int depth, boolean extensions) {
    static Distinction of(List<Path> group) {
      Path common = Inputs.absolute(group.get(0)).getParent();
      for (Path input : group) {
        while (common != null && !Inputs.absolute(input).startsWith(common)) {
          common = common.getParent();
        }
      }
      long folders = group.stream().map(p -> Inputs.absolute(p).getParent()).distinct().count();
      return new Distinction(
          group.size() > 1, common == null ? 0 : common.getNameCount(), folders < group.size());
    }

    String name(Path input) {
      Path full = Inputs.absolute(input);
      StringBuilder name = new StringBuilder();
      for (int i = depth; i < full.getNameCount() - 1; i++) {
        name.append(full.getName(i)).append('_');
      }
      String file = String.valueOf(full.getFileName());
      String stem = Stems.of(file);
      name.append(stem);
      return extensions ? name + file.substring(stem.length()).replace('.', '_') : name.toString();
    }
  }

  private static String stem(Path input) {
    return of(String.valueOf(Inputs.absolute(input).getFileName()));
  }

  /** Equal for names that macOS or Windows take for one. */
  private static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
