package org.dhmbir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhmbir.DhMbir;
import org.junit.jupiter.api.Test;

/** Each jar carries our licence, and the notices of whatever it bundles. */
class NoticesIT {
  private static final Path PLUGIN = Path.of(System.getProperty("plugin.jar"));
  private static final Path PROGRAM = PLUGIN.resolveSibling("dhmbir-cli.jar");
  private static final Path LIBRARY = PLUGIN.resolveSibling("dhmbir-" + DhMbir.version() + ".jar");

  private static String text(ZipFile jar, String name) throws IOException {
    ZipEntry entry = jar.getEntry(name);
    assertTrue(entry != null, jar.getName() + " lacks " + name);
    return new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
  }

  @Test
  void theLicenceIsOurs() throws IOException {
    for (Path file : List.of(PLUGIN, PROGRAM, LIBRARY)) {
      try (ZipFile jar = new ZipFile(file.toFile())) {
        assertEquals(Files.readString(Path.of("LICENSE")), text(jar, "META-INF/LICENSE"));
        assertNull(jar.getEntry("LICENSE"));
        assertNull(jar.getEntry("META-INF/LICENSE.txt"));
      }
    }
  }

  @Test
  void everyBundledLibraryIsListedWithItsOwnFiles() throws IOException {
    int bundled = 0;
    try (ZipFile program = new ZipFile(PROGRAM.toFile());
        ZipFile plugin = new ZipFile(PLUGIN.toFile())) {
      for (String item : System.getProperty("java.class.path").split(File.pathSeparator)) {
        if (item.endsWith(".jar") && !Path.of(item).startsWith(PLUGIN.getParent())) {
          try (ZipFile library = new ZipFile(item)) {
            if (holdsClassesOf(program, library)) {
              bundled++;
              String name = Path.of(item).getParent().getParent().getFileName().toString();
              assertListed(name, library, program);
              assertListed(name, library, plugin);
            }
          }
        }
      }
    }
    assertTrue(bundled >= 15, "the class path showed only " + bundled + " bundled libraries");
  }

  private static boolean holdsClassesOf(ZipFile jar, ZipFile library) {
    return library.stream()
        .map(ZipEntry::getName)
        .anyMatch(name -> name.endsWith(".class") && jar.getEntry(name) != null);
  }

  private static void assertListed(String name, ZipFile library, ZipFile jar) throws IOException {
    List<String> words = List.of(text(jar, "META-INF/THIRD-PARTY.txt").split("[\\s,]+"));
    assertTrue(words.contains(name), name + " is not in THIRD-PARTY.txt");
    for (ZipEntry entry : Collections.list(library.entries())) {
      if (entry.getName().matches("(.*/)?(LICENSE|NOTICE)[^/]*")) {
        String copy = "META-INF/third-party/" + name + "-jar/" + entry.getName();
        assertEquals(text(library, entry.getName()), text(jar, copy));
      }
    }
  }
}
