package org.dhmbir.fiji.host;

import static org.dhmbir.fiji.host.Macros.assertFocused;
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
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Path;
import org.dhmbir.fiji.host.Checks.Check;

/** The forms in which users hold their data. */
public final class InputChecks {
  private InputChecks() {}

  private static ImagePlus open(String title, ImageProcessor... planes) {
    ImageStack stack = new ImageStack();
    for (ImageProcessor plane : planes) {
      stack.addSlice(plane.duplicate());
    }
    ImagePlus image = new ImagePlus(title, stack);
    image.show();
    select(image);
    return image;
  }

  @Check
  static void slicesChannelsAndTwoImagesAgreeAndStayUnchanged() {
    ImagePlus channels = simulate("");
    ImagePlus before = channels.duplicate();
    ImagePlus expected = reconstruct("");
    assertSamePixels(before, channels);
    assertFalse(channels.changes || channels.isLocked());

    ImageProcessor real = channels.getStack().getProcessor(1);
    ImageProcessor imaginary = channels.getStack().getProcessor(2);
    open("slices.tif", real, imaginary);
    assertSamePixels(expected, reconstruct(""));
    open("the other part", imaginary);
    open("one part", real);
    assertSamePixels(expected, reconstruct("second=[the other part]"));
  }

  @Check
  static void amplitudeAndPhaseOfAnOblongScene() {
    Macros.run("newImage('scene', '8-bit black', 80, 56, 1); fillOval(20, 10, 24, 30);");
    image("scene").getProcessor().add(1);
    ImagePlus field = simulate("scene=scene");
    float[] re = pixels(field, 1);
    float[] im = pixels(field, 2);
    FloatProcessor amplitude = new FloatProcessor(80, 56);
    FloatProcessor phase = new FloatProcessor(80, 56);
    for (int i = 0; i < re.length; i++) {
      amplitude.setf(i, (float) Math.hypot(re[i], im[i]));
      phase.setf(i, (float) Math.atan2(im[i], re[i]));
    }
    open("polar", amplitude, phase);
    assertArrayEquals(
        new int[] {80, 56, 1, 1, 1}, reconstruct("input=amplitude-phase square").getDimensions());
    // Square samples in the pupil span a square of the object, whatever their number.
    assertArrayEquals(
        new int[] {80, 80, 1, 1, 1}, image("polar-reflectance-square").getDimensions());
    assertFocused("polar");
  }

  @Check
  static void hyperstackAndVirtualStackGiveARowForEachFrame() throws IOException {
    ImagePlus series = simulate("frames=3");
    ImagePlus expected = reconstruct("");
    assertEquals(3, expected.getNFrames());
    assertArrayEquals(new double[] {1, 2, 3}, results().getColumn("Frame"));

    Path file = Macros.folder().resolve("series.tif");
    IJ.saveAsTiff(series, file.toString());
    ImagePlus virtual = IJ.openVirtual(file.toString());
    virtual.show();
    select(virtual);
    assertSamePixels(expected, reconstruct(""));
    command("Open Complex Field", "virtual file=[" + file + "]");
    assertTrue(IJ.getImage().getStack().isVirtual());
    assertSamePixels(expected, reconstruct(""));
  }

  @Check
  static void looksOnFieldsAndOnCameraFrames() {
    simulate("frames=3 snr=3");
    for (String stem : new String[] {"simulated-field", "simulated-hologram"}) {
      select(image(stem));
      assertEquals(1, reconstruct("frames=looks").getStackSize());
      assertFocused(stem);
    }
  }

  @Check
  static void streamOnFieldsAndOnCameraFrames() {
    simulate("frames=4 wind=0.5");
    for (String stem : new String[] {"simulated-field", "simulated-hologram"}) {
      select(image(stem));
      assertEquals(4, reconstruct("frames=stream").getNFrames());
      assertFocused(stem);
    }
  }

  @Check
  static void greySavedAsColourIsTheSameFrame() {
    simulate("");
    ImageProcessor grey = image("simulated-hologram").getProcessor().convertToByte(true);
    open("grey", grey);
    ImagePlus expected = reconstruct("");
    open("colour", grey.convertToRGB());
    assertSamePixels(expected, reconstruct(""));
  }

  @Check
  static void selectionOrMaskGivesTheAperture() {
    ImagePlus field = simulate("");
    Roi oval = new OvalRoi(8, 4, 44, 52);
    field.setRoi(oval);
    ImagePlus expected = reconstruct("aperture=roi");
    ImageProcessor phase = image("simulated-field-phase").getProcessor();
    for (int y = 0; y < 64; y++) {
      for (int x = 0; x < 64; x++) {
        assertEquals(oval.contains(x, y), Float.isFinite(phase.getf(x, y)), x + "," + y);
      }
    }
    open("my mask", field.createRoiMask());
    select(field);
    assertSamePixels(expected, reconstruct("aperture=[my mask]"));
  }

  @Check
  static void rectangleOnASpectrumGivesTheSideband() {
    simulate("");
    ImagePlus frame = image("simulated-hologram");
    select(frame);
    ImagePlus expected = reconstruct("sideband=64,64,60,56");
    select(frame);
    command("Demodulate", "");
    Roi window = new Roi(128 + 64 - 30, 128 + 64 - 28, 60, 56);
    image("simulated-hologram-spectrum").setRoi(window);
    select(frame);
    assertSamePixels(expected, reconstruct("sideband=roi"));

    select(frame);
    Macros.run("run('FFT'); makeRectangle(162, 164, 60, 56);");
    command("Reconstruct", "");
    assertSamePixels(expected, image("simulated-hologram-reflectance"));
  }

  @Check
  static void demodulatedFramesReconstruct() {
    simulate("frames=2");
    select(image("simulated-hologram"));
    command("Demodulate", "sideband=64,64,64,64");
    assertArrayEquals(new int[] {64, 64, 2, 1, 2}, IJ.getImage().getDimensions());
    reconstruct("");
    assertFocused("simulated-hologram-field");
  }

  @Check
  static void eachMethodTakesItsOwnParameters() {
    ImagePlus field = simulate("");
    ImagePlus sharpened = reconstruct("method=sharpening sharpening_order=6");
    assertEquals("6", sharpened.getStringProperty("sharpening_order"));
    select(field);
    ImagePlus paper = reconstruct("method=paper paper_restarts=3");
    assertEquals("3", paper.getStringProperty("paper_restarts"));
    select(field);
    reconstruct("method=mbir");
    assertFocused("simulated-field");
  }

  @Check
  static void badInputStopsTheMacro() {
    assertRefused("Reconstruct", "", "no image is open");
    assertRefused("Open Complex Field", "file=absent.npy", "absent.npy");
    assertRefused("Open Complex Field", "", "file is missing");
    assertRefused("Simulate", "snr=-1", "snr");
    assertRefused("Score", "", "give phase with true_phase");
    ImagePlus field = simulate("");
    assertRefused("Reconstruct", "methd=paper", "no option \"methd\"");
    assertRefused("Reconstruct", "method=best", "mbir, paper, sharpening");
    assertRefused("Reconstruct", "wavelength_nm=abc", "wavelength_nm is \"abc\"");
    assertRefused("Reconstruct", "psf=maybe", "psf is \"maybe\"");
    assertRefused("Reconstruct", "aperture=roi", "no area selected");
    assertRefused("Reconstruct", "aperture=nowhere", "nowhere");
    assertRefused("Reconstruct", "sideband=roi", "needs a rectangle");
    assertRefused("Reconstruct", "second=simulated-hologram", "one size");
    assertRefused("Demodulate", "", "a complex field already");
    ImageProcessor frame = image("simulated-hologram").getProcessor();
    open("two", frame, frame);
    assertRefused("Reconstruct", "", "hologram, real-imag or amplitude-phase");
    assertFalse(field.isLocked());
    assertEquals(0, results().size());
  }
}
