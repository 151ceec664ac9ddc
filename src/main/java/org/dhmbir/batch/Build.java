package org.dhmbir.batch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhmbir.DhMbir;
import org.dhmbir.io.Checksum;

/** Tells apart builds that have one version number, as those between two releases do. */
final class Build {
  /** The version, and a checksum of the running classes and their resources. */
  static final String IDENTITY =
      DhMbir.version() + " " + location().map(Build::checksum).orElse("");

  private Build() {}

  /** The jar or folder of classes, unless a class loader hides it. */
  private static Optional<Path> location() {
    CodeSource source = Build.class.getProtectionDomain().getCodeSource();
    if (source == null || !"file".equals(source.getLocation().getProtocol())) {
      return Optional.empty();
    }
    try {
      return Optional.of(Path.of(source.getLocation().toURI()));
    } catch (URISyntaxException | IllegalArgumentException e) {
      // ImageJ's class loader does not escape the spaces in its URLs.
      return Optional.of(new File(source.getLocation().getPath()).toPath());
    }
  }

  /** It covers names and contents but no dates, so building the same code again gives the same. */
  static String checksum(Path code) {
    try {
      Map<String, Long> contents = Files.isDirectory(code) ? ofFolder(code) : ofJar(code);
      contents.keySet().removeIf(name -> name.startsWith("META-INF"));
      return Checksum.of(contents.toString());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the program " + code + "; start it again", e);
    }
  }

  /** A jar lists the checksum of each entry. */
  private static Map<String, Long> ofJar(Path jar) throws IOException {
    Map<String, Long> contents = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          contents.put(entry.getName(), entry.getCrc());
        }
      }
    }
    return contents;
  }

  private static Map<String, Long> ofFolder(Path folder) throws IOException {
    Map<String, Long> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        CRC32 crc = new CRC32();
        crc.update(Files.readAllBytes(file));
        contents.put(folder.relativize(file).toString().replace('\\', '/'), crc.getValue());
      }
    }
    return contents;
  }
}
