package org.dhmbir.fiji.host;

import static org.dhmbir.fiji.host.Macros.assertSamePixels;
import static org.dhmbir.fiji.host.Macros.command;
import static org.dhmbir.fiji.host.Macros.image;
import static org.dhmbir.fiji.host.Macros.pixels;
import static org.dhmbir.fiji.host.Macros.reconstruct;
import static org.dhmbir.fiji.host.Macros.results;
import static org.dhmbir.fiji.host.Macros.select;
import static org.dhmbir.fiji.host.Macros.simulate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dhmbir.fiji.host.Checks.Check;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.module.Module;

/** The ways to call a command, and what it leaves behind. These hold in every host. */
public final class ResultChecks {
  private ResultChecks() {}

  @Check
  static void everyCommandIsInTheMenuAndInSciJavasIndex() throws Exception {
    Map<?, ?> menu = Menus.getCommands();
    Thread.currentThread().setContextClassLoader(IJ.getClassLoader());
    try (Context context = new Context(CommandService.class)) {
      CommandService commands = context.service(CommandService.class);
      List<CommandInfo> ours =
          commands.getCommands().stream()
              .filter(info -> info.getClassName().startsWith("org.dhmbir."))
              .toList();
      assertEquals(
          menu.keySet().stream().filter(l -> l.toString().startsWith("DH-MBIR")).count(),
          ours.size());
      ours.forEach(info -> assertTrue(menu.containsKey(info.getLabel()), info.getLabel()));

      ImagePlus field = simulate("");
      String name = "org.dhmbir.fiji.ReconstructCommand";
      Module done = commands.run(name, true, "image", field, "psf", true).get();
      assertEquals(1, ((List<?>) done.getOutput("extras")).size());
      assertSamePixels((ImagePlus) done.getOutput("reflectance"), reconstruct(""));
    }
  }

  @Check
  static void batchModeAndAHiddenImageGiveTheSamePixels() {
    ImagePlus field = simulate("");
    ImagePlus expected = reconstruct("smoothness=2");
    select(field);
    Macros.run(
        "setBatchMode(true); s = 2; run('DH-MBIR Reconstruct...', 'smoothness=&s');"
            + "selectImage('simulated-field-reflectance'); setBatchMode('show');");
    assertNotSame(expected, image("simulated-field-reflectance"));
    assertSamePixels(expected, image("simulated-field-reflectance"));
    assertEquals("simulated-field-reflectance-1", expected.getTitle());

    ImagePlus hidden = field.duplicate();
    hidden.setTitle("hidden.tif");
    IJ.run(hidden, "DH-MBIR Reconstruct...", "smoothness=2");
    assertSamePixels(expected, image("hidden-reflectance"));
    IJ.run(hidden, "DH-MBIR Reconstruct...", "");
    assertEquals("1", image("hidden-reflectance").getStringProperty("smoothness"));
  }

  @Check
  static void resultsOpenReadyToRead() throws IOException {
    simulate("");
    ImagePlus reflectance =
        reconstruct(
            "db uncorrected wrapped corrected psf zernike convergence"
                + " wavelength_nm=1000 pixel_um=50 distance_mm=2000");
    assertEquals(reflectance, IJ.getImage());
    for (String suffix : List.of("uncorrected", "psf", "convergence")) {
      image("simulated-field-" + suffix);
    }
    assertEquals(2, image("simulated-field-corrected").getNChannels());
    int middle = 32 * 64 + 32;
    ImagePlus phase = image("simulated-field-phase");
    float wrapped = pixels(image("simulated-field-phase-wrapped"), 1)[middle];
    assertEquals(Math.sin(pixels(phase, 1)[middle]), Math.sin(wrapped), 1e-5);
    float decibels = pixels(image("simulated-field-reflectance-dB"), 1)[middle];
    assertEquals(10 * Math.log10(pixels(reflectance, 1)[middle]), decibels, 1e-4);
    assertTrue(phase.getProcessor().isColorLut());
    assertEquals(0, reflectance.getDisplayRangeMin());

    assertEquals(1, results().size());
    assertEquals(1, results().getValue("Focused", 0));
    // The simulator was asked for 10; a field this small gives its noise to within a tenth.
    assertEquals(10, results().getValue("SNR", 0), 4);
    for (String column : List.of("Noise", "D/r0", "RMS_phase", "Z4")) {
      assertTrue(Math.abs(results().getValue(column, 0)) > 0, column);
    }

    Path file = Macros.folder().resolve("saved.tif");
    IJ.saveAsTiff(reflectance, file.toString());
    ImagePlus saved = IJ.openImage(file.toString());
    assertEquals("1000", saved.getStringProperty("wavelength_nm"));
    assertTrue(saved.getProp("dhmbir.report").contains("\"noiseVariance\""));
    Calibration scale = saved.getCalibration();
    assertEquals("mm", scale.getUnit());
    assertEquals(0.05, phase.getCalibration().pixelWidth, 1e-9);
    // An object pixel is λz / (N T), in millimetres; TIFF keeps six digits of it.
    assertEquals(1e-3 * 2000 / (64 * 0.05), scale.pixelWidth, 1e-4 * scale.pixelWidth);
  }

  @Check
  static void aTitleStaysTextInResults() {
    simulate("").setTitle("=1+1.tif");
    command("Reconstruct", "");
    assertEquals("'=1+1", results().getLabel(0));
    command("Score", "reflectance==1+1-reflectance true_reflectance=simulated-true-reflectance");
    assertTrue(Double.isNaN(results().getValue("NRMSE", 0)));
    assertTrue(Double.isNaN(results().getValue("Focused", 1)));
    assertFalse(Double.isNaN(results().getValue("NRMSE", 1)));
  }
}
