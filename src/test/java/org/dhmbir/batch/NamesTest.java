package org.dhmbir.batch;

import static org.dhmbir.io.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.dhmbir.control.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NamesTest {
  @TempDir Path folder;

  private static List<String> names(String... files) {
    return Stems.assign(Stream.of(files).map(Path::of).toList());
  }

  @Test
  void inputsWithOneStemAreToldApart() {
    assertEquals(List.of("a.b", "c"), names("x/a.b.tif", "y/c"));
    assertEquals(List.of("a_tif", "a_npy", "b"), names("a.tif", "a.npy", "b.npy"));
    assertEquals(List.of("mon_1_a", "tue_1_a"), names("d/mon/1/a.tif", "d/tue/1/a.tif"));
    assertEquals(List.of("a_tif_1", "A_npy", "a_tif"), names("a.tif", "A.npy", "a_tif.png"));
  }

  @Test
  void noTwoInputsEverShareAName() {
    Random random = new Random(4);
    for (int trial = 0; trial < 200; trial++) {
      String[] files =
          Stream.generate(
                  () ->
                      text(random, "", "a/", "a_a/", "a/a/")
                          + text(random, "a", "A", "a_a", "a_1", "a_tif")
                          + text(random, "", ".tif", ".TIF", ".1"))
              .limit(12)
              .distinct()
              .toArray(String[]::new);
      Stream<String> folded = names(files).stream().map(name -> name.toLowerCase(Locale.ROOT));
      assertEquals(files.length, folded.distinct().count());
    }
  }

  private static String text(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void aListIsReadAsPeopleWriteIt() throws IOException {
    Path beside = Files.createFile(folder.resolve("a b.tif"));
    Path list = folder.resolve("list.txt");
    Files.writeString(list, "\ufeff# Monday\r\n\r\n \"a b.tif\"\u00a0\r\npom.xml");
    assertEquals(List.of(beside, Path.of("pom.xml")), ListFile.read(list));
    Files.createFile(folder.resolve("pom.xml"));
    assertRefused(() -> ListFile.read(list), "line 4", "full path");
  }

  @Test
  void anyListIsReadOrRefused() throws IOException {
    Random random = new Random(5);
    Path list = folder.resolve("list.txt");
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder lines = new StringBuilder();
      for (int i = 0; i < 6; i++) {
        lines.append(
            text(random, "\n", "\r", "\"", "'", "#", "/", "..", "a", "é", "\0", " ", "\\"));
      }
      Files.deleteIfExists(list);
      Files.writeString(list, lines);
      try {
        assertFalse(ListFile.read(list).isEmpty());
      } catch (InputException e) {
        assertTrue(e.getMessage().startsWith(list.toString()), e.getMessage());
      }
    }
  }
}
