package org.dhmbir.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dhmbir.io.Frames;
import org.dhmbir.io.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code simulate}, {@code score} and {@code study}, as a user runs them. */
class SimulationCommandsTest {
  @TempDir Path folder;

  private record Run(int status, String out, String err) {}

  @ParameterizedTest
  @ValueSource(strings = {"tif", "npy", "mat"})
  void aStreamIsSavedWithATruthForEachFrame(String format) {
    succeed(
        "simulate --out @ --name s --size 40x32 --d-over-r0 4 --frames 2 --wind 1 --format "
            + format);
    try (Frames fields = Frames.open(folder.resolve("s-field." + format), Reading.AUTO)) {
      assertEquals(
          List.of(2, 40, 32, true),
          List.of(fields.size(), fields.width(), fields.height(), fields.isComplex()));
    }
    String truth = "@s-true-phase." + format;
    assertEquals(
        List.of(
            "frame,strehl,strehlLimit,residualRms,nrmse,shiftX,shiftY",
            "1,1.0000,0.8825,0.0000,,,",
            "2,1.0000,0.8825,0.0000,,,"),
        succeed(
                "score --d-over-r0 4 --binning 2 --residual @r.npy --phase "
                    + truth
                    + " --true-phase "
                    + truth)
            .lines()
            .toList());
    assertTrue(Files.exists(folder.resolve("r.npy")));
  }

  @Test
  void aSimulatedHologramReconstructsToItsTruth() {
    succeed("simulate --out @ --size 96x80 --d-over-r0 6 --snr 30 --camera png");
    succeed("reconstruct @bars-hologram.png --out @ --sideband 96,80,96,80 --method sharpening");
    String[] row =
        succeed(
                "score --phase @bars-hologram-phase.tif --true-phase @bars-true-phase.tif --reflectance"
                    + " @bars-hologram-reflectance.tif --true-reflectance @bars-true-reflectance.tif")
            .lines()
            .toList()
            .get(1)
            .split(",");
    assertTrue(Double.parseDouble(row[1]) > 0.6, "the twin would score below 0.2");
    assertEquals(List.of("0", "0"), List.of(row[5], row[6]));
  }

  @ParameterizedTest
  @CsvSource({
    "lensless --curvature 1e-3 --size 16, hologram true-phase true-reflectance",
    "lensless --phase-steps 3 --carrier-x 0 --carrier-y 0 --size 16, hologram true-phase true-reflectance",
    "image-plane --complex --taper 1 --line-error 2 --size 32, field true-phase true-reflectance",
    "specimen --defocus 5 --size 32, background hologram true-object-phase true-reflectance",
    "in-line --defocus 9 --pickup 0.01 --size 32, hologram true-object-phase true-reflectance",
    "picture --mosaic 0.5 --border-y 4 --size 32, hologram true-reflectance",
    "paper --plates=0.3=1 --size 32, field hologram true-phase true-points true-reflectance"
  })
  void eachGeometryWritesItsFilesAndARecordThatMakesThemAgain(String options, String kinds)
      throws IOException {
    List<String> written =
        succeed("simulate --out @ --name a --geometry " + options)
            .lines()
            .filter(line -> line.endsWith(".tif"))
            .map(line -> line.replaceAll(".*a-|\\.tif", ""))
            .sorted()
            .toList();
    assertEquals(List.of(kinds.split(" ")), written);
    StringBuilder again = new StringBuilder("simulate --out @ --name b");
    JsonParser.parseString(Files.readString(folder.resolve("a-simulation.json")))
        .getAsJsonObject()
        .getAsJsonObject("options")
        .asMap()
        .forEach((key, value) -> again.append(" --" + key + "=" + value.getAsString()));
    succeed(again.toString());
    for (String kind : written) {
      assertEquals(
          -1,
          Files.mismatch(
              folder.resolve("a-" + kind + ".tif"), folder.resolve("b-" + kind + ".tif")));
    }
  }

  @Test
  void theTruePhaseOnTheAxisServesOnlyPartOfALongPath() {
    succeed("simulate --out @ --size 48x40 --view 1 --d-over-r0 8 --camera none");
    List<String> lines =
        succeed(
                "score --phase @bars-true-phase.tif --true-phase @bars-true-phase.tif"
                    + " --true-points @bars-true-points.tif --reflectance @bars-true-reflectance.tif"
                    + " --true-reflectance @bars-true-reflectance.tif")
            .lines()
            .toList();
    assertTrue(lines.get(0).endsWith(",viewStrehl,registeredNrmse"), lines.get(0));
    String[] row = lines.get(1).split(",");
    assertEquals(List.of("1.0000", "0.0000"), List.of(row[1], row[8]));
    assertTrue(Double.parseDouble(row[7]) < 0.5, "the patch is under 2 pixels wide: " + row[7]);
  }

  @ParameterizedTest
  @CsvSource({
    "--taper 1, taper has no effect",
    "--geometry specimen --complex --mosaic 0.5, mosaic has no effect",
    "--geometry picture --complex, reference beam",
    "--geometry lensless --view 1 --d-over-r0 5, geometry paper",
    "--geometry lensless --phase-steps 2.5, whole number",
    "--geometry lensless --phase-steps 3 --camera png, one frame",
    "--geometry lensless --bandwidth 0.02 --size 4096, memory",
    "--view 1 --plates 0=1, one of them",
    "--plates 0.4, shear=share",
    "--view -1, view"
  })
  void anOptionThatCannotWorkIsNamed(String options, String cause) {
    badInputIsRefusedAndNothingIsWritten("simulate --out @new " + options, cause);
  }

  @Test
  void anyImageServesAsTheScene() {
    succeed("simulate --out @ --target star --size 48x32 --camera none");
    succeed("simulate --out @ --scene @star-true-reflectance.tif --name again --snr 1");
    assertTrue(
        succeed(
                "score --reflectance @again-true-reflectance.tif --true-reflectance @star-true-reflectance.tif")
            .contains("1,,,,0.0000,0,0"));
    assertFalse(Files.exists(folder.resolve("star-hologram.tif")));
  }

  @Test
  void theSamplesComeFromTheirRecordedCommands() throws IOException {
    for (String line : Files.readAllLines(Path.of("test-images/README.md"))) {
      if (line.contains("./dhmbir simulate")) {
        succeed(line.strip().replace("./dhmbir ", "").replace("samples", "@"));
      }
    }
    for (String name :
        List.of(
            "aircraft-field.tif",
            "bars-hologram.png",
            "path-field.tif",
            "image-plane-hologram.png",
            "specimen-hologram.png")) {
      try (Frames made = Frames.open(folder.resolve(name), Reading.AUTO);
          Frames shipped = Frames.open(Path.of("test-images", name), Reading.AUTO)) {
        // Another processor's logarithm may round a few pixels to the next count.
        assertArrayEquals(shipped.values(0), made.values(0), 1);
      }
    }
  }

  @Test
  void mergeNamesTheShardsThatAStudyLacks() {
    String study =
        "study --out @ --size 32 --methods sharpening --sharpening-order 3 --d-over-r0 2 --snr 1,10 --realisations 1";
    succeed(study + " --shard 1/2 --resume");
    Run merge = run("merge @");
    assertEquals(Main.FAILED, merge.status());
    assertTrue(
        merge.err().contains("missing: sharpening at D/r0 2, SNR 10, realisation 1 (shard 2/2)"),
        merge.err());
    assertTrue(succeed(study).startsWith("1 new trials"));
    assertTrue(succeed("merge @").contains("montage.png"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simulate --out @new --snr 0 | snr is 0",
        "simulate --out @new --target moon | aircraft",
        "simulate --out @new --size 9 | width is 9",
        "simulate --out @new --size big | size is",
        "simulate --out @new --name a/b | name is",
        "simulate --out @new --frames 2 --camera png | one frame",
        "simulate --out @new --scene @absent.tif | absent.tif",
        "simulate --out @new --scene @bars-field.npy | bars-field.npy",
        "simulate --out @new --scene @bars-true-phase.npy | bars-true-phase.npy",
        "simulate --out @ --name bars --format npy --scene @bars-true-reflectance.npy | is an input",
        "score --phase @bars-true-phase.npy | --true-phase",
        "score --reflectance @bars-true-phase.npy --true-reflectance @bars-true-reflectance.npy | NaN",
        "score --phase @bars-true-phase.npy --true-phase @bars-true-phase.npy --residual @bars-true-phase.npy | is an input",
        "study --out @new --methods best | sharpening",
        "study --out @new --snr 1,-1 | snr is -1",
        "study --out @new --paper-gamma 0 | paper-gamma"
      })
  void badInputIsRefusedAndNothingIsWritten(String command, String culprit) {
    succeed("simulate --out @ --size 16 --format npy");
    Run run = run(command);
    assertEquals(Main.BAD_INPUT, run.status(), run.err());
    assertTrue(run.err().contains(culprit), run.err());
    assertFalse(Files.exists(folder.resolve("new")));
  }

  private String succeed(String command) {
    Run run = run(command);
    assertEquals(Main.DONE, run.status(), run.err());
    return run.out();
  }

  /** Runs a command in which a leading @ stands for the test's folder. */
  private Run run(String command) {
    String[] args =
        Stream.of(command.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), args);
    return new Run(status, out.toString(), err.toString());
  }
}
