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
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.WindowManager;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Path;
import org.dhmbir.fiji.host.Checks.Check;

/** Stacks, sidebands, calibration and the views of a field. */
public final class FieldChecks {
  private FieldChecks() {}

  @Check
  static void aRangeOrTheCurrentFrameGivesThoseFramesAlone() {
    ImagePlus series = simulate("frames=3");
    ImagePlus all = reconstruct("");
    select(series);
    ImagePlus part = reconstruct("range=2-3");
    assertArrayEquals(new double[] {1, 2, 3, 2, 3}, results().getColumn("Frame"));
    assertArrayEquals(pixels(all, 3), pixels(part, 2));
    select(series);
    series.setPosition(2, 1, 2);
    assertArrayEquals(pixels(all, 2), pixels(reconstruct("range=current"), 1));
    select(series);
    assertRefused("Reconstruct", "range=2-4", "frames from 1 to 3");
  }

  @Check
  static void escapeKeepsTheFinishedFramesAndStopsTheMacro() {
    simulate("frames=4");
    ImageStack frames = image("simulated-hologram").getStack();
    for (String name : new String[] {"Reconstruct", "Demodulate"}) {
      ImageStack stack =
          new VirtualStack(frames.getWidth(), frames.getHeight(), frames.size()) {
            @Override
            public ImageProcessor getProcessor(int slice) {
              // Only a run has its image locked.
              ImagePlus shown = WindowManager.getImage(name);
              if (slice == frames.size() && shown != null && shown.isLocked()) {
                IJ.setKeyDown(KeyEvent.VK_ESCAPE);
              }
              return frames.getProcessor(slice);
            }
          };
      ImagePlus input = new ImagePlus(name, stack);
      input.show();
      select(input);
      String options = name.equals("Reconstruct") ? "threads=1 input=hologram" : "";
      new Interpreter()
          .run("run('DH-MBIR " + name + "...', '" + options + "'); rename('carried on');", "");
      ImagePlus kept = image(name + (options.isEmpty() ? "-field" : "-reflectance"));
      assertEquals(3, kept.getNFrames());
      assertTrue(kept.getInfoProperty().contains("3 of 4 frames"), kept.getInfoProperty());
      assertFalse(Macros.titles().contains("carried on") || input.isLocked());
      IJ.resetEscape();
    }
    assertEquals(3, results().size());
  }

  @Check
  static void demodulateWarnsOfALaterFrame() {
    simulate("frames=3");
    ImagePlus frames = image("simulated-hologram");
    ImageProcessor last = frames.getStack().getProcessor(3);
    last.max(last.getStats().mean);
    select(frames);
    command("Demodulate", "");
    String info = IJ.getImage().getInfoProperty();
    assertTrue(info.matches("(?s).*saturat.*\\(1 of 3 frames\\).*"), info);
  }

  @Check
  static void aWindowPastNyquistIsOneRectangleThatMovesAsFarAsItIsDragged() {
    simulate("");
    ImagePlus frame = image("simulated-hologram");
    select(frame);
    command("Demodulate", "sideband=110,-120,64,48");
    ImagePlus spectrum = image("simulated-hologram-spectrum");
    Rectangle box = spectrum.getRoi().getBounds();
    assertEquals(1, spectrum.getOverlay().size());
    assertTrue(new Rectangle(10, 10, 236, 236).contains(box), box.toString());
    spectrum.setRoi(new Roi(box.x + 10, box.y - 10, box.width, box.height));
    select(spectrum);
    command("Demodulate", "");
    assertEquals("120,126,64,48", IJ.getImage().getStringProperty("sideband_used"));
  }

  @Check
  static void aFieldGivesTheDistanceOfItsFrameEvenFromAFile() throws IOException {
    simulate("zernike=4=12");
    ImagePlus frame = image("simulated-hologram");
    frame.getCalibration().setUnit("micron");
    frame.getCalibration().pixelWidth = 5;
    frame.getCalibration().pixelHeight = 5;
    select(frame);
    assertEquals("5", reconstruct("wavelength_nm=633").getStringProperty("pixel_um"));
    select(frame);
    command("Demodulate", "wavelength_nm=633");
    Path file = Macros.folder().resolve("saved.tif");
    IJ.saveAsTiff(IJ.getImage(), file.toString());
    ImagePlus saved = IJ.openImage(file.toString());
    saved.show();
    select(saved);
    assertEquals("256x256", reconstruct("").getStringProperty("sampling"));
    double distance = results().getValue("Distance_mm", 0);
    // The frame is demodulated again once its focus is known, which the field cannot be.
    assertEquals(distance, results().getValue("Distance_mm", 1), 0.02 * distance);
  }

  @Check
  static void aPrintersResolutionIsNoPixelPitch() {
    ImagePlus field = simulate("");
    field.getCalibration().setUnit("cm");
    field.getCalibration().pixelWidth = 2.54 / 300;
    field.getCalibration().pixelHeight = 2.54 / 300;
    assertEquals("none", reconstruct("").getStringProperty("pixel_um"));
  }

  @Check
  static void saveNamesImagesAsTheCommandLineDoes() {
    ImagePlus field = simulate("");
    reconstruct("save=psf,phase-without-defocus");
    ImagePlus named = image("simulated-field-phase-without-defocus");
    image("simulated-field-psf");
    select(field);
    reconstruct("without_defocus");
    assertSamePixels(named, image("simulated-field-phase-without-defocus"));
    assertRefused("Reconstruct", "save=everything", "everything");
  }

  @Check
  static void amplitudeAndPhaseMakeUpTheField() {
    ImagePlus field = simulate("");
    Macros.run("run('DH-MBIR Amplitude and Phase');");
    float[] amplitude = pixels(image("simulated-field-amplitude"), 1);
    float[] angle = pixels(image("simulated-field-angle"), 1);
    for (int i = 0; i < angle.length; i += 97) {
      assertEquals(pixels(field, 1)[i], amplitude[i] * Math.cos(angle[i]), 1e-5 * amplitude[i]);
      assertEquals(pixels(field, 2)[i], amplitude[i] * Math.sin(angle[i]), 1e-5 * amplitude[i]);
    }
  }

  @Check
  static void aFocusStackIsSharpestAtTheSimulatedDefocus() {
    // Noll's mode 4 is √3 (2ρ² − 1), so this is 3 waves at the edge.
    command(
        "Simulate", "target=aircraft size=64 d_over_r0=0 zernike=4=" + 3 * Math.PI / Math.sqrt(3));
    command("Refocus", "domain=pupil planes=9 step=1");
    ImageStack stack = image("simulated-field-refocused-amplitude").getStack();
    int sharpest = 1;
    for (int slice = 2; slice <= stack.size(); slice++) {
      // The power is the same in each, so the least mean amplitude is the most concentrated.
      if (stack.getProcessor(slice).getStats().mean
          < stack.getProcessor(sharpest).getStats().mean) {
        sharpest = slice;
      }
    }
    assertEquals("3 waves", stack.getSliceLabel(sharpest));
    select(image("simulated-hologram"));
    assertRefused("Refocus", "unit=mm focus=100", "needs the wavelength");
  }
}
