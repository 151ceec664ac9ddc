package org.dhmbir.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dhmbir.batch.ApplyBatch;
import org.dhmbir.batch.Batch;
import org.dhmbir.batch.Destination;
import org.dhmbir.batch.Outcome;
import org.dhmbir.batch.Recipe;
import org.dhmbir.batch.Sources;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Shard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code dhmbir apply}. */
@Command(
    description = {
      "Correct other data with a stored result, estimating nothing.",
      "Writes STEM-corrected, a complex image for each frame, and STEM-apply.json."
          + " Brackets give an option's values, the default first."
    })
final class ApplyCommand extends FileCommand {
  private static final Set<String> KEYS =
      Set.of(
          "input",
          "variable",
          "frame-axis",
          "second",
          "join",
          "raw",
          "format",
          "frames",
          "sideband",
          "crop",
          "channel",
          "reference",
          "background",
          "threads");

  @Spec private CommandSpec command;

  @Option(
      names = "--result",
      required = true,
      paramLabel = "REPORT",
      description = "The STEM-report.json of a reconstruction, with its images beside it.")
  private Path result;

  @Option(
      names = "--save",
      paramLabel = "WORD",
      description =
          "With difference, also write STEM-difference: the wrapped phase less that of another"
              + " exposure, without speckle noise. [none, difference]")
  private String save = "none";

  @Option(
      names = "--against",
      paramLabel = "VALUE",
      description =
          "That other exposure: the result's own input, the first frame of each input, or a file."
              + " [result, first, or a file]")
  private @Nullable String against;

  @Override
  boolean takes(org.dhmbir.options.Option option) {
    return KEYS.contains(option.key());
  }

  @Override
  @Nullable Shard shard() {
    return null;
  }

  @Override
  List<Outcome> run(
      Sources inputs, Recipe recipe, Destination destination, Batch.Listener listener) {
    List<String> images = List.of(save.toLowerCase(Locale.ROOT).strip().split("[,\\s]+", -1));
    if (!Set.of("none", "corrected", "difference").containsAll(images)) {
      throw new InputException("save is \"" + save + "\"; give none or difference");
    }
    Optional<String> base =
        Optional.ofNullable(against)
            .or(() -> Optional.of(ApplyBatch.RESULT).filter(own -> images.contains("difference")));
    Map<String, String> values = new LinkedHashMap<>();
    OptionSpec settings = command.commandLine().getParseResult().matchedOption("settings");
    if (settings != null) {
      values.putAll(Recipe.valuesFrom(settings.getValue()));
      values.keySet().retainAll(KEYS);
    }
    values.putAll(given(command));
    return new ApplyBatch(result, base).run(inputs, values, destination, listener);
  }

  @Override
  String describe(Outcome outcome) {
    return "corrected";
  }
}
