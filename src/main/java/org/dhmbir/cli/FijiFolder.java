package org.dhmbir.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhmbir.control.InputException;

/**
 * An installed Fiji or ImageJ.
 *
 * @param root the folder that holds its plugins folder
 */
record FijiFolder(Path root) {
  static final int LEAST_JAVA = 17;

  /** Reaches java/PLATFORM/JDK/NAME.jdk/Contents/Home/jre/lib/rt.jar on macOS. */
  private static final int JAVA_DEPTH = 8;

  /** ImageJ also loads the jars in the folders of its plugins folder. */
  private static final int PLUGIN_DEPTH = 2;

  private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(?:1\\.)?(\\d{1,4})");

  /**
   * The installation that a user means by its folder, the folder around it or its plugins folder.
   * Fiji-Latest is called Fiji, and on macOS holds a Fiji.app; Fiji-Stable is called Fiji.app.
   */
  static FijiFolder find(Path given) throws IOException {
    Path named = given.toAbsolutePath().normalize();
    List<Path> roots =
        new ArrayList<>(Stream.of("", "Fiji", "Fiji.app").map(named::resolve).toList());
    Path parent = named.getParent();
    if (parent != null
        && Files.isDirectory(named)
        && named.getFileName().toString().matches("plugins|.*\\.app")) {
      roots.add(parent);
    }
    List<FijiFolder> found =
        roots.stream().map(FijiFolder::new).filter(f -> Files.isDirectory(f.plugins())).toList();
    if (found.isEmpty()) {
      throw new InputException(
          given + " has no plugins folder; give --install the folder that Fiji is in");
    }
    FijiFolder first = found.get(0);
    int java = first.newestJava().orElse(LEAST_JAVA);
    if (java < LEAST_JAVA) {
      throw new InputException(
          "%s runs on Java %s, as Fiji-Stable does, and the plugin needs Java %s; install it in"
                  .formatted(first.root, java, LEAST_JAVA)
              + " Fiji-Latest, from https://fiji.sc");
    }
    return first;
  }

  Path plugins() {
    return root.resolve("plugins");
  }

  /** The newest Java that it brings; empty if it uses the system's. */
  OptionalInt newestJava() throws IOException {
    List<Integer> versions = new ArrayList<>();
    for (Path file : files(JAVA_DEPTH, "release|rt\\.jar", "java", "jre")) {
      // Only Java 8 and older have an rt.jar, and some of them have no release file.
      Matcher version =
          VERSION.matcher(
              file.endsWith("rt.jar")
                  ? "JAVA_VERSION=\"8"
                  : Files.readString(file, StandardCharsets.ISO_8859_1));
      if (version.find()) {
        versions.add(Integer.parseInt(version.group(1)));
      }
    }
    return versions.stream().mapToInt(Integer::intValue).max();
  }

  /** Every copy of the plugin, of any version, with or without that in its name. */
  List<Path> pluginJars() throws IOException {
    return files(PLUGIN_DEPTH, "DH_MBIR([- ].*)?\\.jar", "plugins", "jars");
  }

  private List<Path> files(int depth, String name, String... folders) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String folder : folders) {
      if (Files.isDirectory(root.resolve(folder))) {
        try (Stream<Path> all = Files.walk(root.resolve(folder).toRealPath(), depth)) {
          all.filter(file -> file.getFileName().toString().matches(name))
              .filter(Files::isRegularFile)
              .forEach(files::add);
        }
      }
    }
    return files;
  }
}
