package org.dhmbir.batch;

import java.nio.file.Path;

/**
 * One input of a batch.
 *
 * @param name what its results' names start with
 */
record Item(Path input, String name) {
  /** The file of this input with an ending such as {@code phase.tif}. */
  Path output(Path folder, String ending) {
    return folder.resolve(name + "-" + ending);
  }
}
