package org.dhmbir.batch;

import java.nio.file.Path;
import java.util.List;

/**
 * What a user names as the inputs of a batch.
 *
 * @param paths files and folders
 * @param lists text files that name more of them, one to a line
 */
public record Sources(List<Path> paths, List<Path> lists) {
  /** Files and folders alone. */
  public static Sources of(List<Path> paths) {
    return new Sources(paths, List.of());
  }
}
