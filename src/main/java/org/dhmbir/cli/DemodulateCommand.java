package org.dhmbir.cli;

import java.util.List;
import java.util.Set;
import org.dhmbir.batch.Batch;
import org.dhmbir.batch.Destination;
import org.dhmbir.batch.Outcome;
import org.dhmbir.batch.Recipe;
import org.dhmbir.batch.Sources;
import org.dhmbir.control.Shard;
import org.dhmbir.options.Option;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code dhmbir demodulate}. */
@Command(
    description = {
      "Cut the complex field out of camera frames.",
      "Writes STEM-field, STEM-spectrum.png with the window outlined, and STEM-sideband.json."
          + " Brackets give an option's values, the default first."
    })
final class DemodulateCommand extends FileCommand {
  private static final Set<String> KEYS =
      Set.of(
          "input",
          "variable",
          "frame-axis",
          "join",
          "raw",
          "format",
          "domain",
          "object",
          "frames",
          "crop",
          "channel",
          "pixel-um",
          "threads");

  @Override
  boolean takes(Option option) {
    return option.group() == Option.Group.CAMERA || KEYS.contains(option.key());
  }

  @Override
  @Nullable Shard shard() {
    return null;
  }

  @Override
  List<Outcome> run(
      Sources inputs, Recipe recipe, Destination destination, Batch.Listener listener) {
    return Batch.demodulate(inputs, recipe, destination, listener);
  }

  @Override
  String describe(Outcome outcome) {
    return "sideband " + outcome.figures().get("sideband");
  }
}
