package org.dhmbir.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Length and CRC-32C, which tell of accidental change at the speed of the disk. */
public final class Checksum {
  private Checksum() {}

  /** The checksum of a file, or an empty text, which equals none, if it cannot be read. */
  public static String of(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    CRC32C crc = new CRC32C();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), crc)) {
      return in.transferTo(OutputStream.nullOutputStream()) + ":" + hex(crc);
    } catch (IOException e) {
      return "";
    }
  }

  /** That of one file, or for several one of their checksums in order. */
  public static String of(List<Path> files) {
    List<String> each = files.stream().map(Checksum::of).toList();
    if (each.contains("")) {
      return "";
    }
    return each.size() == 1 ? each.get(0) : each.size() + " files:" + of(String.join(" ", each));
  }

  /** That of a text. */
  public static String of(String text) {
    CRC32C crc = new CRC32C();
    crc.update(text.getBytes(StandardCharsets.UTF_8));
    return "c" + hex(crc);
  }

  private static String hex(CRC32C crc) {
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
