package org.dhmbir.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What became of one input.
 *
 * @param name what its results' names start with
 * @param figures the report's main figures, by their keys there
 * @param error why it has no results, naming the file; otherwise empty
 */
public record Outcome(
    Path input,
    String name,
    Status status,
    Map<String, String> figures,
    List<String> warnings,
    String error) {
  /** How an input ended. */
  public enum Status {
    /** Its results were written. */
    DONE,
    /** Its results were there from an earlier run. */
    SKIPPED,
    /** It is bad input. */
    REFUSED,
    /** Something else went wrong. */
    FAILED,
    /** It was not reached. */
    MISSING
  }

  static Outcome without(Item item, Status status, String error) {
    return new Outcome(item.input(), item.name(), status, Map.of(), List.of(), error);
  }

  /** Whether its results are in the folder. */
  public boolean succeeded() {
    return status == Status.DONE || status == Status.SKIPPED;
  }
}
