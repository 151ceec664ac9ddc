package org.dhmbir.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.dhmbir.batch.Batch;
import org.dhmbir.batch.Destination;
import org.dhmbir.batch.Outcome;
import org.dhmbir.batch.Outcome.Status;
import org.dhmbir.batch.Recipe;
import org.dhmbir.batch.Sources;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Shard;
import org.dhmbir.io.FileNames;
import org.dhmbir.options.Options;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands that run a batch share: inputs, settings, messages and the exit status. */
abstract class FileCommand implements Callable<Integer>, TableOptions {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "Files, and folders of files.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results; it is made if need be.")
  private Path out;

  @Option(
      names = "--list",
      paramLabel = "FILE",
      description = "A text file that names more inputs, one to a line.")
  private List<Path> lists = new ArrayList<>();

  @Option(
      names = "--settings",
      paramLabel = "REPORT",
      description = "Take the settings of an earlier report; options given here override them.")
  private @Nullable Path report;

  @Option(
      names = "--resume",
      description = "Skip inputs that were finished with the same contents and settings.")
  private boolean resume;

  @Option(
      names = "--overwrite",
      description = "Replace the results of another input that has the same stem.")
  private boolean overwrite;

  /** Whether this command takes an option of the shared tables. */
  abstract boolean takes(org.dhmbir.options.Option option);

  /** The part of the inputs to run, or null for all. */
  abstract @Nullable Shard shard();

  abstract List<Outcome> run(
      Sources inputs, Recipe recipe, Destination destination, Batch.Listener listener);

  /** A few words on an input that has results. */
  abstract String describe(Outcome outcome);

  @Override
  public final List<org.dhmbir.options.Option> options() {
    return Stream.concat(Recipe.OPTIONS.stream(), Options.all().stream())
        .filter(this::takes)
        .toList();
  }

  @Override
  public final Integer call() {
    Map<String, String> values = report == null ? new LinkedHashMap<>() : Recipe.valuesFrom(report);
    values.putAll(given(spec));
    Recipe recipe = Recipe.parse(values);
    List<Path> inputs = new ArrayList<>();
    for (String path : paths) {
      if (path.isEmpty()) {
        throw new InputException("an argument is empty; for the current folder, give '.'");
      }
      inputs.add(FileNames.path(path));
    }
    List<Outcome> outcomes;
    try (Progress progress = new Progress(spec.commandLine().getErr())) {
      Destination destination = new Destination(out, resume, overwrite, shard());
      outcomes = run(new Sources(inputs, lists), recipe, destination, new Printer(progress));
    }
    return conclude(outcomes);
  }

  private int conclude(List<Outcome> outcomes) {
    Map<Status, Integer> counts = new EnumMap<>(Status.class);
    outcomes.forEach(outcome -> counts.merge(outcome.status(), 1, Integer::sum));
    if (outcomes.size() != 1) {
      List<String> parts = new ArrayList<>(List.of(outcomes.size() + " files"));
      counts.forEach((status, count) -> parts.add(count + " " + words(status)));
      Terminal.print(spec.commandLine().getOut(), String.join(", ", parts));
    }
    if (counts.containsKey(Status.FAILED)) {
      return Main.FAILED;
    }
    return counts.containsKey(Status.REFUSED) ? Main.BAD_INPUT : Main.DONE;
  }

  private static String words(Status status) {
    return switch (status) {
      case DONE -> "done";
      case SKIPPED -> "done earlier";
      case REFUSED -> "refused";
      case FAILED -> "failed";
      case MISSING -> "not started (add --resume to go on)";
    };
  }

  private final class Printer implements Batch.Listener {
    private final Progress progress;

    Printer(Progress progress) {
      this.progress = progress;
    }

    @Override
    public void progress(double fraction, String stage) {
      progress.progress(fraction, stage);
    }

    @Override
    public void finished(Outcome outcome) {
      progress.clear();
      PrintWriter err = spec.commandLine().getErr();
      if (outcome.succeeded()) {
        String earlier = outcome.status() == Status.SKIPPED ? " (skipped: done earlier)" : "";
        Path results = out.resolve(outcome.name() + "-");
        Terminal.print(
            spec.commandLine().getOut(),
            outcome.input() + ": " + describe(outcome) + " -> " + results + "*" + earlier);
        for (String warning : outcome.warnings()) {
          Terminal.error(err, "warning: " + outcome.input() + ": " + warning);
        }
      } else if (!outcome.error().isEmpty()) {
        Terminal.error(err, outcome.error());
      }
    }
  }
}
