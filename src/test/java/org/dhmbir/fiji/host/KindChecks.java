package org.dhmbir.fiji.host;

import static org.dhmbir.fiji.host.Macros.assertRefused;
import static org.dhmbir.fiji.host.Macros.assertSamePixels;
import static org.dhmbir.fiji.host.Macros.command;
import static org.dhmbir.fiji.host.Macros.image;
import static org.dhmbir.fiji.host.Macros.pixels;
import static org.dhmbir.fiji.host.Macros.reconstruct;
import static org.dhmbir.fiji.host.Macros.results;
import static org.dhmbir.fiji.host.Macros.select;
import static org.dhmbir.fiji.host.Macros.simulate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.nio.file.Path;
import org.dhmbir.fiji.host.Checks.Check;

/** Specimens, paths, phase steps, and results that correct other data. */
public final class KindChecks {
  private KindChecks() {}

  @Check
  static void everySampleOpens() {
    for (String name : new String[] {"aircraft-field", "path-field"}) {
      command("Open Sample", "sample=" + name);
      assertEquals(2, image(name + ".tif").getNChannels());
    }
    for (String name : new String[] {"bars", "image-plane", "specimen"}) {
      command("Open Sample", "sample=" + name + "-hologram");
      assertEquals(1, image(name + "-hologram.png").getStackSize());
    }
  }

  @Check
  static void aSpecimenGivesItsPhaseWithABackgroundWindow() {
    command("Simulate", "geometry=specimen size=256 thickness=3");
    assertEquals("simulated-hologram", IJ.getImage().getTitle());
    reconstruct("background=simulated-background");
    ImagePlus phase = image("simulated-hologram-object-phase");
    assertEquals("rad", phase.getCalibration().getValueUnit());
    double truth = image("simulated-true-object-phase").getProcessor().getStats().stdDev;
    // The grids differ, so only the spread can be compared; the band's blur takes a little of it.
    assertEquals(truth, phase.getProcessor().getStats().stdDev, 0.15 * truth);
  }

  @Check
  static void phaseStepsGiveOneFieldAndOneResult() {
    command("Simulate", "geometry=specimen size=128 phase_steps=4");
    ImagePlus steps = IJ.getImage();
    command("Demodulate", "frames=steps");
    assertEquals(2, image("simulated-hologram-field").getStackSize());
    select(steps);
    assertEquals(1, reconstruct("frames=steps").getStackSize());
  }

  @Check
  static void aPathGivesScreensThatScoreAndApply() {
    ImagePlus field = simulate("plates=0=1,0.5=1 snr=20");
    reconstruct("domain=pupil correct=path shears=0,0.5 corrected psf_grid");
    assertEquals(2, image("simulated-field-screens").getNSlices());
    image("simulated-field-psf-grid");
    String score = "true_phase=simulated-true-phase true_points=simulated-true-points phase=";
    command("Score", score + "simulated-field-phase");
    command("Score", score + "simulated-true-phase");
    // Even the true phase of the middle, as one screen, serves the view less well.
    assertTrue(results().getValue("View_Strehl", 1) > results().getValue("View_Strehl", 2));
    assertAppliesToItsOwnInput(field, "result=simulated-field-reflectance");
  }

  private static void assertAppliesToItsOwnInput(ImagePlus field, String options) {
    ImagePlus expected = image("simulated-field-corrected");
    select(field);
    command("Apply", options);
    // The phase has been stored in single precision.
    float tolerance = (float) (1e-3 * expected.getProcessor().getStats().stdDev);
    assertArrayEquals(
        pixels(expected, 2), pixels(image("simulated-field-corrected"), 2), tolerance);
  }

  @Check
  static void applyTakesWindowsOrAReportAndComparesExposures() throws IOException {
    ImagePlus field = simulate("");
    assertRefused("Apply", "", "result is missing");
    assertRefused("Apply", "result=simulated-hologram", "holds no report");
    reconstruct("corrected");
    assertAppliesToItsOwnInput(field, "result=simulated-field-phase");
    ImagePlus fromWindows = image("simulated-field-corrected");

    Path folder = Macros.folder();
    IJ.saveAsTiff(field.duplicate(), folder.resolve("shot.tif").toString());
    command("Batch", "folder=[" + folder + "] out=[" + folder + "/out]");
    select(field);
    command("Apply", "result=[" + folder + "/out/shot-report.json]");
    assertSamePixels(fromWindows, image("simulated-field-corrected"));

    // Times j: (re, im) becomes (−im, re).
    ImageStack parts = new ImageStack();
    parts.addSlice(field.getStack().getProcessor(2).duplicate());
    parts.addSlice(field.getStack().getProcessor(1).duplicate());
    parts.getProcessor(1).multiply(-1);
    ImagePlus later = new ImagePlus("later", parts);
    later.show();
    select(later);
    command("Apply", "result=simulated-field-phase save=difference");
    assertEquals(Math.PI / 2, pixels(image("later-difference"), 1)[32 * 64 + 32], 1e-3);
  }
}
