package org.dhmbir.fiji.host;

import static org.dhmbir.fiji.host.Macros.image;
import static org.dhmbir.fiji.host.Macros.results;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dhmbir.fiji.host.Checks.Check;

/** The macros that the project ships, as they are. */
public final class ExampleChecks {
  private ExampleChecks() {}

  @Check
  static void firstSteps() throws IOException {
    Macros.runExample("first-steps.ijm", "");
    assertEquals("aircraft-field-reflectance", IJ.getImage().getTitle());
    assertEquals(1, results().getValue("Focused", 0));
  }

  @Check
  static void compareMethods() throws IOException {
    Macros.runExample("compare-methods.ijm", "");
    for (String method : new String[] {"mbir", "paper", "sharpening"}) {
      assertEquals(128, image(method).getWidth());
    }
    assertEquals(6, results().size());
    assertTrue(results().getValue("Strehl", 1) > results().getValue("Strehl", 5));
  }

  @Check
  static void folder() throws IOException {
    Path folder = Macros.folder();
    IJ.saveAsTiff(Macros.simulate("").duplicate(), folder.resolve("shot.tif").toString());
    Macros.runExample("folder.ijm", folder.toString());
    assertEquals(1, results().getValue("Focused", 0));
    assertTrue(Files.exists(folder.resolve("results/shot-report.json")));
    Macros.select(image("simulated-field"));
    Macros.assertSamePixels(
        Macros.reconstruct(""), IJ.openImage(folder + "/results/shot-reflectance.tif"));
  }
}
