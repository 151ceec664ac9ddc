package org.dhmbir.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.dhmbir.control.InputException;
import org.dhmbir.options.SimulationRequest;
import org.dhmbir.simulate.Simulator;

/** What {@code simulate} and {@code study} share: a request, and the scene that it names. */
final class SceneOptions {
  private final SimulationRequest request;

  /** Parses the simulator's options that the user gave. */
  SceneOptions(Map<String, String> given) {
    request = new SimulationRequest(given);
    if (file().isPresent() && (given.containsKey("target") || given.containsKey("size"))) {
      throw new InputException(
          "--scene has its own picture and size; leave out --target and --size");
    }
  }

  SimulationRequest request() {
    return request;
  }

  float[][] scene() {
    return file().map(SceneOptions::read).orElseGet(request::drawTarget);
  }

  private static float[][] read(Path file) {
    try (RealImages images = new RealImages(file)) {
      if (images.size() > 1) {
        throw new InputException(file + " holds " + images.size() + " planes; give one grey image");
      }
      float[][] scene = images.plane(0);
      try {
        Simulator.checkScene(scene);
      } catch (InputException e) {
        throw new InputException(file + ": " + e.getMessage(), e);
      }
      return scene;
    }
  }

  /** The target's name, or the file's without its extension. */
  String name() {
    return file()
        .map(file -> String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""))
        .orElseGet(request::targetName);
  }

  Optional<Path> file() {
    return request.sceneName().map(Path::of);
  }
}
