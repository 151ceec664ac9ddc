package org.dhmbir.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dhmbir.io.Checksum;
import org.dhmbir.io.Frames;
import org.dhmbir.io.Reading;

/**
 * One input of a batch.
 *
 * @param input the file; if it is joined, the folder, the list or the first file
 * @param name what its results' names start with
 * @param joined the files whose frames it joins; empty for a single file
 */
record Item(Path input, String name, List<Path> joined) {
  Item(Path input, String name) {
    this(input, name, List.of());
  }

  /** The file of this input with an ending such as {@code phase.tif}. */
  Path output(Path folder, String ending) {
    return folder.resolve(name + "-" + ending);
  }

  /** The files that hold its frames, or their first parts. */
  List<Path> files() {
    return joined.isEmpty() ? List.of(input) : joined;
  }

  Frames open(Reading reading) {
    return joined.isEmpty()
        ? Frames.open(input, reading)
        : Frames.join(input.toString(), joined, reading);
  }

  /** Changes with the contents and the order of all files that it is read from. */
  String checksum(Reading reading) {
    List<Path> all = new ArrayList<>(files());
    reading.second().ifPresent(second -> all.addAll(second.filesFor(files(), reading)));
    return Checksum.of(all);
  }
}
