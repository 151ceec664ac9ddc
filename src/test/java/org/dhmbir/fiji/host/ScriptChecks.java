package org.dhmbir.fiji.host;

import static org.dhmbir.fiji.host.Macros.assertSamePixels;
import static org.dhmbir.fiji.host.Macros.image;
import static org.dhmbir.fiji.host.Macros.pixels;
import static org.dhmbir.fiji.host.Macros.reconstruct;
import static org.dhmbir.fiji.host.Macros.simulate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import net.imglib2.img.array.ArrayImgs;
import org.dhmbir.fiji.host.Checks.Check;
import org.scijava.Context;
import org.scijava.command.CommandService;
import org.scijava.io.AbstractIOPlugin;
import org.scijava.io.IOPlugin;
import org.scijava.io.IOService;
import org.scijava.io.location.Location;
import org.scijava.module.Module;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;

/** The commands and the file readers, as SciJava reaches them. */
public final class ScriptChecks {
  private ScriptChecks() {}

  private static Context context() {
    Thread.currentThread().setContextClassLoader(IJ.getClassLoader());
    return new Context(CommandService.class, IOService.class);
  }

  private static Module run(Context context, String name, Object... inputs) throws Exception {
    String type = "org.dhmbir.fiji." + name + "Command";
    return context.service(CommandService.class).run(type, false, inputs).get();
  }

  private static ImagePlus reflectance(Context context, Object... inputs) throws Exception {
    return (ImagePlus) run(context, "Reconstruct", inputs).getOutput("reflectance");
  }

  private static void assertFails(Context context, String words, Object... inputs) {
    Throwable failure = assertThrows(ExecutionException.class, () -> reflectance(context, inputs));
    while (failure.getCause() != null) {
      failure = failure.getCause();
    }
    assertEquals("InputException", failure.getClass().getSimpleName(), failure.toString());
    assertTrue(failure.getMessage().contains(words), failure.getMessage());
  }

  @Check
  static void imgLib2ImagesGiveWhatTheirWindowsGive() throws Exception {
    ImagePlus field = simulate("");
    float[] real = pixels(field, 1);
    float[] imaginary = pixels(field, 2);
    float[] interleaved = new float[2 * real.length];
    float[] planar = new float[2 * real.length];
    for (int i = 0; i < real.length; i++) {
      interleaved[2 * i] = real[i];
      interleaved[2 * i + 1] = imaginary[i];
      planar[i] = real[i];
      planar[real.length + i] = imaginary[i];
    }
    try (Context context = context()) {
      ImagePlus expected = reflectance(context);
      assertSamePixels(reconstruct(""), expected);
      assertSamePixels(
          expected, reflectance(context, "image", ArrayImgs.complexFloats(interleaved, 64, 64)));
      assertSamePixels(
          expected, reflectance(context, "image", ArrayImgs.floats(planar, 64, 64, 2)));
      assertSamePixels(
          expected,
          reflectance(
              context,
              "image",
              ArrayImgs.floats(real, 64, 64),
              "second",
              ArrayImgs.floats(imaginary, 64, 64)));
      Object frame = ArrayImgs.floats(pixels(image("simulated-hologram"), 1), 256, 256);
      Module cut = run(context, "Demodulate", "image", frame, "options", "sideband=64,64,60,56");
      assertEquals(56, ((ImagePlus) cut.getOutput("field")).getHeight());
    }
  }

  @Check
  static void aMapOfMacroKeysActsOrFails() throws Exception {
    try (Context context = context()) {
      assertFails(context, "no image is open");
      ImagePlus field = simulate("");
      Object mask = ArrayImgs.floats(pixels(image("simulated-true-reflectance"), 1), 64, 64);
      Map<String, Object> keys = Map.of("smoothness", 2, "wavelength_nm", 633.0, "psf", true);
      Module done = run(context, "Reconstruct", "image", field, "settings", keys);
      assertEquals(1, ((List<?>) done.getOutput("extras")).size());
      assertSamePixels(reconstruct("smoothness=2"), (ImagePlus) done.getOutput("reflectance"));
      Module made =
          run(context, "Simulate", "size", 48, "dOverR0", 5.0, "options", Map.of("seed", 2));
      assertEquals("5.0", ((ImagePlus) made.getOutput("field")).getStringProperty("d_over_r0"));
      assertFails(context, "smoothnes", "image", field, "options", Map.of("smoothnes", 2));
      assertFails(context, "give a map", "image", field, "settings", 2);
      assertFails(context, "give an ImagePlus", "image", List.of());
      Module scored =
          run(context, "Score", "reflectance", mask, "options", Map.of("true_reflectance", mask));
      assertEquals(0, ((ResultsTable) scored.getOutput("results")).getValue("NRMSE", 0), 1e-3);
    }
  }

  /** Stands for another plugin that reads MATLAB files. */
  public static final class OtherReader extends AbstractIOPlugin<String> {
    @Override
    public Class<String> getDataType() {
      return String.class;
    }

    @Override
    public boolean supportsOpen(Location source) {
      return source.getName().endsWith(".mat");
    }
  }

  @Check
  static void arrayFilesOpenUnlessAnotherPluginReadsThem() throws Exception {
    Path folder = Macros.folder();
    IJ.saveAsTiff(simulate("").duplicate(), folder.resolve("shot.tif").toString());
    Macros.command("Batch", "format=mat folder=[" + folder + "] out=[" + folder + "/out]");
    String mat = folder.resolve("out/shot-reflectance.mat").toString();
    String hdf5 = Files.createFile(folder.resolve("data.h5")).toString();
    try (Context context = context()) {
      IOService files = context.service(IOService.class);
      IOPlugin<?> ours = files.getOpener(mat);
      assertTrue(ours.getInfo().is("eager"));
      assertFalse(files.getOpener(hdf5).getInfo().is("eager"));
      assertNull(files.getOpener(folder.resolve("shot.tif").toString()));
      assertEquals(64, ((ImagePlus) files.open(mat)).getWidth());
      assertFalse(Macros.titles().contains("shot-reflectance.mat"));
    }
    try (Context context = context()) {
      context
          .service(PluginService.class)
          .addPlugin(new PluginInfo<>(OtherReader.class, IOPlugin.class));
      List<IOPlugin<?>> readers = context.service(IOService.class).getInstances();
      assertEquals(
          List.of(OtherReader.class),
          readers.stream()
              .filter(reader -> reader.supportsOpen(mat))
              .map(Object::getClass)
              .toList());
    }
  }
}
