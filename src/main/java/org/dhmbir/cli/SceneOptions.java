package org.dhmbir.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.dhmbir.control.InputException;
import org.dhmbir.io.Choices;
import org.dhmbir.simulate.Aberration;
import org.dhmbir.simulate.Pupil;
import org.dhmbir.simulate.Simulation;
import org.dhmbir.simulate.Simulator;
import org.dhmbir.simulate.Target;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code simulate} and {@code study} share: the scene, the optics and the seed. */
final class SceneOptions {
  @Option(
      names = "--target",
      paramLabel = "WORD",
      description = "A built-in scene. [bars, aircraft, town, star]")
  private @Nullable String target;

  @Option(
      names = "--size",
      paramLabel = "N|WxH",
      description = "The size of the built-in scene, and so of the field. [256]")
  private @Nullable String size;

  @Option(
      names = "--scene",
      paramLabel = "FILE",
      description = "An image to use as the reflectance, in place of a built-in scene.")
  private @Nullable Path file;

  @Option(
      names = "--pupil",
      paramLabel = "WORD",
      description = "The aperture. [circle, annulus, segmented, full]")
  private String pupil = "circle";

  @Option(
      names = "--screen",
      paramLabel = "WORD",
      description = "Turbulence with subharmonics, or from one FFT alone. [kolmogorov, periodic]")
  private String screen = "kolmogorov";

  @Option(names = "--seed", paramLabel = "N", description = "Decides all that is random. [1]")
  private long seed = Simulation.defaults().seed();

  float[][] scene() {
    if (file == null) {
      return target().draw(Objects.requireNonNullElse(size, Target.DEFAULT_SIZE));
    }
    if (target != null || size != null) {
      throw new InputException(
          "--scene has its own picture and size; leave out --target and --size");
    }
    try (RealImages images = new RealImages(file)) {
      if (images.size() > 1) {
        throw new InputException(file + " holds " + images.size() + " planes; give one grey image");
      }
      float[][] scene = images.plane(0);
      try {
        Simulator.check(scene, Simulation.defaults());
      } catch (InputException e) {
        throw new InputException(file + ": " + e.getMessage(), e);
      }
      return scene;
    }
  }

  /** The target's name, or the file's without its extension. */
  String name() {
    return file == null
        ? target().name().toLowerCase(Locale.ROOT)
        : String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  @Nullable Path file() {
    return file;
  }

  Pupil pupil() {
    return Choices.parse(Pupil.class, "pupil", pupil);
  }

  Aberration.Screen screen() {
    return Choices.parse(Aberration.Screen.class, "screen", screen);
  }

  long seed() {
    return seed;
  }

  private Target target() {
    return target == null ? Target.BARS : Choices.parse(Target.class, "target", target);
  }
}
