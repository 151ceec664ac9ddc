package org.dhmbir.fiji.host;

import static org.dhmbir.fiji.host.Macros.assertSamePixels;
import static org.dhmbir.fiji.host.Macros.command;
import static org.dhmbir.fiji.host.Macros.image;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import org.dhmbir.fiji.host.Checks.Check;

/** The library and the relocated readers inside the plugin jar. */
public final class LibraryChecks {
  /** The values 0, 1, 2, ... as real parts and their negatives as imaginary parts, in each. */
  public static final String[] FILES = {"field.npy", "field.mat", "field.tif", "field.h5"};

  public static final int WIDTH = 24;
  public static final int HEIGHT = 16;

  private LibraryChecks() {}

  @Check
  static void theGroovyExampleAgreesWithTheCommand() throws ReflectiveOperationException {
    Macros.simulate("");
    Macros.select(image("simulated-hologram"));
    ImagePlus expected = Macros.reconstruct("smoothness=1.5");
    Macros.select(image("simulated-hologram"));
    Class<?> shell = Class.forName("groovy.lang.GroovyShell");
    shell
        .getMethod("evaluate", File.class)
        .invoke(
            shell.getConstructor(ClassLoader.class).newInstance(IJ.getClassLoader()),
            new File("macros/library.groovy"));
    assertSamePixels(expected, image("reflectance"));
  }

  @Check
  static void everyKindOfFileOpens() {
    for (String name : FILES) {
      Path file = Path.of(System.getProperty("user.home"), name);
      command("Open Complex Field", "input=real-imag file=[" + file + "]");
      ImagePlus field = image(name);
      assertEquals(WIDTH, field.getWidth(), name);
      assertEquals(WIDTH + 2, Macros.pixels(field, 1)[WIDTH + 2], name);
      assertEquals(-WIDTH - 2, Macros.pixels(field, 2)[WIDTH + 2], name);
    }
  }

  @Check
  static void theCameraSampleFocuses() {
    command("Open Sample", "sample=bars-hologram");
    Macros.reconstruct("");
    assertEquals(1, Macros.results().getValue("Focused", 0));
  }
}
