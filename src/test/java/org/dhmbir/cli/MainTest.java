package org.dhmbir.cli;

import static org.dhmbir.batch.Folders.contents;
import static org.dhmbir.io.Refusals.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.dhmbir.DhMbir;
import org.dhmbir.batch.Recipe;
import org.dhmbir.io.FrameAxis;
import org.dhmbir.io.Frames;
import org.dhmbir.io.InputKind;
import org.dhmbir.io.Npy;
import org.dhmbir.io.Reading;
import org.dhmbir.options.Options;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir Path root;
  private Path shot;
  private Path out;

  @BeforeEach
  void writeInput() throws IOException {
    shot = Npy.fields(root.resolve("shot.npy"), 1, 1);
    out = root.resolve("out");
  }

  @Test
  void resultsGoToFilesAndWarningsToStandardError() throws IOException {
    Run run = Run.of("reconstruct", shot, "--out", out, "--sheet", "--frames", "looks");
    assertEquals(0, run.status(), run.err());
    assertEquals(
        Set.of(
            "shot-reflectance.tif",
            "shot-phase.tif",
            "shot-sheet.png",
            "shot-report.json",
            "summary.csv"),
        contents(out).keySet());
    assertEquals(1, run.out().lines().count());
    assertSays(run.out(), "shot.npy: ", "focused, D/r0");
    assertSays(run.err(), "dhmbir: warning: ", "this one has only one");
  }

  @ParameterizedTest
  @CsvSource({
    "--method, x, paper",
    "--noise, '0,5', noise",
    "--format, png, npy",
    "--metod, paper, did you mean --method",
    "--shard, 0/4, from 1 to N",
    "--threads, 0, threads",
    "--settings, absent.json, absent.json does not exist",
    "--list, absent.txt, absent.txt does not exist"
  })
  void misuseGetsOneLineAndStatus2(String option, String value, String words) {
    Run run = Run.of("reconstruct", shot, "--out", out, option, value);
    assertEquals(2, run.status());
    assertEquals(1, run.err().lines().count(), run.err());
    assertSays(run.err(), words);
    assertEquals("", run.out());
    assertFalse(Files.exists(out));
  }

  @Test
  void aNameCannotAddLinesToTheOutput() {
    Run run = Run.of("reconstruct", root.resolve("@a\nb.tif"), "--out", out);
    assertEquals(2, run.status());
    assertEquals(1, run.err().lines().count());
  }

  @Test
  void everyLocaleGivesTheSameBytes() throws IOException {
    Run plain = Run.of("reconstruct", shot, "--out", out, "--noise", "0.5");
    var expected = contents(out);
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        Run run = Run.of("reconstruct", shot, "--out", out, "--noise", "0.5", "--format", "TIF");
        assertEquals(plain.out(), run.out());
        assertEquals(expected, contents(out));
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void optionsOverrideAReportsSettings() throws IOException {
    Run.of("reconstruct", shot, "--out", out, "--noise", "0.5", "--effort", "2", "--sheet");
    Path report = out.resolve("shot-report.json");
    Path next = root.resolve("next");
    Run.of("reconstruct", shot, "--out", next, "--settings", report, "--effort=1", "--sheet=false");
    var values = Recipe.valuesFrom(next.resolve("shot-report.json"));
    assertEquals(
        List.of("0.5", "1", "false"),
        List.of(values.get("noise"), values.get("effort"), values.get("sheet")));
  }

  @Test
  void aDamagedReportIsRedoneOrRefused() throws IOException {
    Run.of("reconstruct", shot, "--out", out);
    Path report = out.resolve("shot-report.json");
    String text = Files.readString(report);
    Files.writeString(report, text.replace("\"snr\": ", "\"snr\":x"));
    assertEquals(0, Run.of("reconstruct", shot, "--out", out, "--resume").status());
    assertEquals(text, Files.readString(report));
    Random random = new Random(6);
    for (int round = 0; round < 25; round++) {
      StringBuilder damaged = new StringBuilder(text);
      damaged.setCharAt(random.nextInt(text.length()), "x\"{}[],:1 ".charAt(random.nextInt(10)));
      Files.writeString(report, damaged);
      Run run = Run.of("reconstruct", root.resolve("absent"), "--out", out, "--settings", report);
      assertEquals(2, run.status(), run.err());
      Run resumed = Run.of("reconstruct", shot, "--out", out, "--resume");
      assertEquals(0, resumed.status(), resumed.err());
    }
  }

  @Test
  void demodulationRecoversAPlaneWaveFromEachFrame() throws IOException {
    float[] frames = Npy.noise(3 * 64 * 96, 2);
    for (int i = 0; i < frames.length; i++) {
      double fringe = Math.cos(2 * Math.PI * (-24.0 * (i % 96) / 96 + 16.0 * (i / 96) / 64));
      frames[i] += (float) (1000 + 100 * (1 + i / (64 * 96)) * fringe);
    }
    Path file = Npy.write(root.resolve("camera.npy"), "<f4", false, frames, 3, 64, 96);
    Run run = Run.of("demodulate", file, "--out", out, "--sideband", "-24,16,24,16");
    assertSays(run.out(), "sideband -24,16,24,16");
    assertTrue(Files.exists(out.resolve("camera-spectrum.png")));
    Reading pairs = new Reading(InputKind.REAL_IMAG, "", FrameAxis.AUTO);
    try (Frames fields = Frames.open(out.resolve("camera-field.tif"), pairs)) {
      assertEquals(List.of(3, 24, 16), List.of(fields.size(), fields.width(), fields.height()));
      // The noise is a hundredth of the first frame's fringes.
      assertEquals(3, fields.values(2)[400] / fields.values(0)[400], 0.1);
    }
    assertSays(Run.of("demodulate", shot, "--out", out).err(), "complex field already");
  }

  @Test
  void mergeNamesWhatIsMissing() throws IOException {
    Path other = Npy.fields(root.resolve("other.npy"), 1, 2);
    assertEquals(2, Run.of("merge", out).status());
    Run.of("reconstruct", shot, other, "--out", out, "--shard", "1/2");
    Run half = Run.of("merge", out);
    assertEquals(1, half.status());
    assertSays(half.err(), "missing: " + other, "2/2");
    Run.of("reconstruct", shot, other, "--out", out, "--shard", "2/2");
    assertEquals(0, Run.of("merge", out).status());
  }

  @Test
  void installingReplacesOlderVersionsAlone() throws IOException {
    String jar = "DH_MBIR-" + DhMbir.version() + ".jar";
    Files.writeString(root.resolve(jar), "new");
    Path plugins = Files.createDirectories(root.resolve("Fiji.app/plugins"));
    Files.createFile(plugins.resolve("DH_MBIR-0.9.jar"));
    Files.createFile(plugins.resolve("Other_.jar"));
    System.setProperty(FijiCommand.FOLDER_PROPERTY, root.toString());
    try {
      assertSays(Run.of("fiji", "--install", out).err(), "no plugins folder");
      assertEquals(0, Run.of("fiji", "--install", plugins.getParent()).status());
    } finally {
      System.clearProperty(FijiCommand.FOLDER_PROPERTY);
    }
    assertEquals(Set.of(jar, "Other_.jar"), contents(plugins).keySet());
  }

  @Test
  void helpAndManualNameEveryOption() throws IOException {
    String help = Run.of("reconstruct", "--help").out();
    Options.all().forEach(option -> assertSays(help, "--" + option.key()));
    String manual = Files.readString(Path.of("docs/command-line.md"));
    help.lines()
        .map(line -> line.replaceFirst("^ {6}(--[a-z-]+).*|.*", "$1"))
        .filter(option -> !option.matches("|--(paper|sharpening)-.*"))
        .forEach(option -> assertSays(manual, "`" + option));
  }
}
