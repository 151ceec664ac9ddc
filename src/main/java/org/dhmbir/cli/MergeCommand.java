package org.dhmbir.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.dhmbir.batch.Shards;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Shard;
import org.dhmbir.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code dhmbir merge}. */
@Command(
    description = {
      "Join the summaries of the shards of a reconstruction or a study.",
      "Names what is missing, and exits with 1 if anything is."
    })
final class MergeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The folder that the shards were given as --out.")
  private Path folder;

  @Override
  public Integer call() {
    if (Study.isIn(folder)) {
      return StudyCommand.merge(folder, spec);
    }
    if (!Shards.startedIn(folder)) {
      throw new InputException(
          "no shard has started in " + folder + "; name the --out of a run with --shard");
    }
    Shards.Merged merged = Shards.merge(folder);
    PrintWriter err = spec.commandLine().getErr();
    merged.errors().forEach(error -> Terminal.error(err, error));
    merged.missing().forEach(input -> Terminal.error(err, "missing: " + input));
    if (!merged.unfinished().isEmpty()) {
      String shards =
          merged.unfinished().stream().map(Shard::toString).collect(Collectors.joining(" "));
      Terminal.error(err, "unfinished shards: " + shards + "; run them again with --resume");
    }
    int done = merged.inputs() - merged.missing().size() - merged.errors().size();
    Terminal.print(
        spec.commandLine().getOut(),
        done + " of " + merged.inputs() + " files done -> " + merged.summary());
    return done == merged.inputs() ? Main.DONE : Main.FAILED;
  }
}
