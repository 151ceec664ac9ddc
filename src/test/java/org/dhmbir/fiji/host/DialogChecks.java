package org.dhmbir.fiji.host;

import static org.dhmbir.fiji.host.Dialogs.accept;
import static org.dhmbir.fiji.host.Dialogs.await;
import static org.dhmbir.fiji.host.Dialogs.choose;
import static org.dhmbir.fiji.host.Dialogs.dialog;
import static org.dhmbir.fiji.host.Dialogs.fillIn;
import static org.dhmbir.fiji.host.Dialogs.get;
import static org.dhmbir.fiji.host.Dialogs.press;
import static org.dhmbir.fiji.host.Dialogs.set;
import static org.dhmbir.fiji.host.Dialogs.setOn;
import static org.dhmbir.fiji.host.Dialogs.withDefaults;
import static org.dhmbir.fiji.host.Macros.assertSamePixels;
import static org.dhmbir.fiji.host.Macros.image;
import static org.dhmbir.fiji.host.Macros.select;
import static org.dhmbir.fiji.host.Macros.simulate;
import static org.dhmbir.fiji.host.Macros.titles;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.plugin.frame.Recorder;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.TextArea;
import java.awt.event.KeyEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhmbir.fiji.host.Checks.Check;

/** The dialogs, driven as from the menu. */
public final class DialogChecks {
  private static final String RECONSTRUCT = "DH-MBIR Reconstruct";

  private DialogChecks() {}

  @Check
  static void aFirstDialogFitsALaptopAndUntouchedFocuses() throws InterruptedException {
    simulate("");
    Thread command = choose("Reconstruct");
    Dialog dialog = dialog(RECONSTRUCT);
    // A 1366 × 768 screen, less a task bar and a title bar.
    assertTrue(dialog.getHeight() <= 680 && dialog.getWidth() <= 800, dialog.getSize() + "");
    accept(dialog, command);
    Macros.assertFocused("simulated-field");
  }

  @Check
  static void dialogsRememberAndMacrosDoNot() throws InterruptedException {
    ImagePlus field = simulate("");
    Thread command = choose("Reconstruct");
    Dialog dialog = withDefaults("Reconstruct");
    set(dialog, "Smoothness", "2.5");
    setOn(dialog, "More settings", "Threads", "1");
    accept(dialog, command);
    assertEquals("2.5", image("simulated-field-reflectance").getStringProperty("smoothness"));

    select(field);
    assertEquals("1", Macros.reconstruct("").getStringProperty("smoothness"));
    select(field);
    command = choose("Reconstruct");
    assertEquals("2.5", get(dialog(RECONSTRUCT), "Smoothness"));
    assertTrue(Dialogs.says(dialog(RECONSTRUCT), "Threads: 1"));
    dialog = withDefaults("Reconstruct");
    assertEquals("1", get(dialog, "Smoothness"));
    assertFalse(Dialogs.says(dialog, "Threads: 1"));
    int images = titles().size();
    press(dialog, "Cancel");
    Dialogs.finish(command);
    assertEquals(images, titles().size());
  }

  @Check
  static void aMistakeReopensTheDialogWithWhatWasTyped() throws InterruptedException {
    simulate("");
    Thread command = choose("Reconstruct");
    Dialog dialog = withDefaults("Reconstruct");
    set(dialog, "Wavelength", "green");
    setOn(dialog, "More settings", "Method", "Image sharpening");
    press(dialog, "OK");
    dialog = dialog(RECONSTRUCT);
    assertEquals("green", get(dialog, "Wavelength"));
    set(dialog, "Wavelength", "");
    setOn(dialog, "Method parameters", "Highest Zernike order", "4");
    accept(dialog, command);
    assertEquals("4", image("simulated-field-phase").getStringProperty("sharpening_order"));
  }

  @Check
  static void anOvalIsOfferedAsTheAperture() throws InterruptedException {
    simulate("").setRoi(new OvalRoi(4, 4, 56, 56));
    Thread command = choose("Reconstruct");
    assertTrue(Dialogs.says(dialog(RECONSTRUCT), "Aperture: The area that is selected"));
    press(dialog(RECONSTRUCT), "Cancel");
    Dialogs.finish(command);
  }

  @Check
  static void theSidebandFollowsTheRectangleAndTheRectangleTheText() throws InterruptedException {
    simulate("");
    select(image("simulated-hologram"));
    Thread command = choose("Demodulate");
    Dialog dialog = withDefaults("Demodulate");
    ImagePlus spectrum = image("simulated-hologram-spectrum");
    assertTrue(spectrum.getRoi().contains(128 + 64, 128 + 64));
    set(dialog, "Sideband", "60,62,40,30");
    Rectangle typed = new Rectangle(168, 175, 40, 30);
    await("the rectangle to move", () -> spectrum.getRoi().getBounds().equals(typed));
    spectrum.setRoi(new Roi(160, 164, 64, 56));
    await("the text to change", () -> get(dialog, "Sideband").equals("64,64,64,56"));
    accept(dialog, command);
    assertEquals("64,64,64,56", IJ.getImage().getStringProperty("sideband_used"));
    assertEquals(56, image("simulated-hologram-field").getHeight());
  }

  @Check
  static void escapeStopsARunWithALiveView() throws InterruptedException {
    ImagePlus field = simulate("");
    Thread command = choose("Reconstruct");
    Dialog dialog = withDefaults("Reconstruct");
    setOn(dialog, "More settings", "Method", "EM algorithm");
    setOn(dialog, "Also show", "Live view", "true");
    // Hours of work, so that only Esc can end it.
    setOn(dialog, "Method parameters", "Restarts", "100000");
    press(dialog, "OK");
    await("the live view", () -> titles().contains("DH-MBIR live view"));
    KeyEvent escape =
        new KeyEvent(IJ.getInstance(), KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, '\033');
    EventQueue.invokeLater(() -> IJ.getInstance().keyPressed(escape));
    Dialogs.finish(command);
    assertEquals(4, titles().size(), titles().toString());
    assertFalse(field.isLocked());
  }

  @Check
  static void everyCommandRecordsALineThatReplays() throws Exception {
    Path folder = Macros.folder();
    Path file = folder.resolve("a] method=paper'); exit(); b.tif");
    IJ.saveAsTiff(simulate("").duplicate(), file.toString());
    Checks.closeImages();
    Recorder recorder = new Recorder();
    Thread sample = choose("Open Sample");
    accept(dialog("DH-MBIR Open Sample"), sample);
    fillIn("Open Complex Field", "File", file.toString());
    fillIn("Reconstruct", "Smoothness", "1.5");
    fillIn("Simulate", "Target size", "48", "Turbulence", "4.5");
    fillIn("Reconstruct");
    Thread score = choose("Score");
    accept(dialog("DH-MBIR Score"), score);
    select(image("simulated-hologram"));
    Recorder.recordString("selectImage(\"simulated-hologram\");\n");
    fillIn("Demodulate");
    fillIn("Batch", "Input folder", folder.toString(), "Output folder", folder + "/out");
    String macro = Dialogs.all(recorder, TextArea.class).findFirst().orElseThrow().getText();
    recorder.close();
    assertEquals(8, macro.lines().filter(line -> line.startsWith("run(")).count(), macro);

    List<ImagePlus> recorded = titles().stream().map(t -> image(t).duplicate()).toList();
    List<String> titles = titles();
    Checks.closeImages();
    Path summary = folder.resolve("out/summary.csv");
    Files.delete(summary);
    Macros.runExactly(macro, "");
    assertEquals(titles, titles());
    for (int i = 0; i < titles.size(); i++) {
      assertSamePixels(recorded.get(i), image(titles.get(i)));
    }
    assertTrue(Files.exists(summary));
  }
}
