package org.dhmbir.fiji.host;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What checks do with macros and their results. */
final class Macros {
  private Macros() {}

  /** Runs a macro, in which {@code '} stands for {@code "}, and requires it to succeed. */
  static void run(String code) {
    runExactly(code.replace('\'', '"'), "");
  }

  static void runExactly(String code, String argument) {
    assertNull(errorOf(code, argument), code);
  }

  static void runExample(String name, String argument) throws IOException {
    runExactly(Files.readString(Path.of("macros", name)), argument);
  }

  /** Runs one of the plugin's commands from a macro. */
  static void command(String name, String options) {
    runExactly(call(name, options), "");
  }

  /** Requires a command to stop its macro with a message that has these words. */
  static void assertRefused(String name, String options, String words) {
    String after = "newImage(\"carried on\", \"8-bit\", 4, 4, 1);";
    String error = errorOf(call(name, options) + after, "");
    assertNotNull(error, options);
    assertTrue(error.replace('\n', ' ').contains(words), error);
    assertFalse(titles().contains("carried on"), "the macro carried on");
  }

  private static String call(String name, String options) {
    return "run(\"DH-MBIR " + name + "...\", \"" + Recorder.fixString(options) + "\");";
  }

  private static String errorOf(String code, String argument) {
    Interpreter interpreter = new Interpreter();
    interpreter.setIgnoreErrors(true);
    interpreter.run(code, argument);
    return interpreter.getErrorMessage();
  }

  /** Simulates a small, easy case; its field is then the active image. */
  static ImagePlus simulate(String options) {
    command("Simulate", "target=aircraft size=64 d_over_r0=6 " + options);
    return image("simulated-field");
  }

  /** Reconstructs the active image and gives the reflectance. */
  static ImagePlus reconstruct(String options) {
    String stem = WindowManager.getCurrentImage().getTitle().replaceFirst("\\.\\w+$", "");
    command("Reconstruct", options);
    return image(stem + "-reflectance");
  }

  /** Scores a result against the simulation, and requires every frame to be in focus. */
  static void assertFocused(String stem) {
    int before = results().size();
    command("Score", "phase=[" + stem + "-phase] true_phase=simulated-true-phase");
    assertTrue(results().size() > before, "no score");
    for (int row = before; row < results().size(); row++) {
      // Uncorrected, these cases have a Strehl ratio near 0.1; corrected, near 0.9.
      double strehl = results().getValue("Strehl", row);
      assertTrue(strehl > 0.6, "Strehl ratio " + strehl);
    }
  }

  static void select(ImagePlus image) {
    run("selectImage(" + image.getID() + ");");
  }

  static List<String> titles() {
    return List.of(WindowManager.getImageTitles());
  }

  static ImagePlus image(String title) {
    ImagePlus image = WindowManager.getImage(title);
    assertNotNull(image, title + " is not among " + titles());
    return image;
  }

  static ResultsTable results() {
    return ResultsTable.getResultsTable();
  }

  static void assertSamePixels(ImagePlus expected, ImagePlus actual) {
    assertEquals(expected.getStackSize(), actual.getStackSize());
    for (int slice = 1; slice <= expected.getStackSize(); slice++) {
      assertArrayEquals(pixels(expected, slice), pixels(actual, slice));
    }
  }

  static float[] pixels(ImagePlus image, int slice) {
    return (float[]) image.getStack().getProcessor(slice).convertToFloat().getPixels();
  }

  /** A new folder in this ImageJ's home, with a space in its name. */
  static Path folder() throws IOException {
    return Files.createTempDirectory(Path.of(System.getProperty("user.home")), "my data ");
  }
}
