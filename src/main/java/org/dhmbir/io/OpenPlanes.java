package org.dhmbir.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dhmbir.io.Planes.Content;

/**
 * The planes of an input, with the files that stay open to read them.
 *
 * @param files closes those files
 */
record OpenPlanes(Planes planes, Provenance provenance, Closeable files) implements Closeable {
  /** Opens the array, or the pair of arrays, that is meant in one file. */
  static OpenPlanes of(Path path, Reading reading) throws IOException {
    ArrayFile file = new ArrayFile();
    return closingOnFailure(
        file,
        () -> {
          file.load(path, reading.raw());
          ArrayNames.Choice choice = file.names().choose(reading.variable(), reading.input());
          if (reading.variable().isEmpty()) {
            file.names().passedOver().ifPresent(file::warn);
          }
          boolean paired = choice.parts() != InputKind.AUTO;
          List<Planes> each = new ArrayList<>();
          for (StoredArray array : choice.arrays()) {
            Axes axes = Axes.of(array, paired ? reading.alone("") : reading, file::warn);
            each.add(Slicer.planes(array, axes));
          }
          Planes planes =
              paired ? Planes.parts(each.get(0), each.get(1)) : elements(choice, each, reading);
          if (planes.content() == Content.COMPLEX || planes.channels() == 2) {
            file.findSpanBeside(path);
          }
          return new OpenPlanes(planes, file.provenance(choice.name(), choice.parts()), file);
        });
  }

  /** Each element is cut anew when its turn comes, so that only one holds a block of values. */
  private static Planes elements(ArrayNames.Choice choice, List<Planes> each, Reading reading) {
    if (each.size() == 1) {
      return each.get(0);
    }
    PlaneSequence sequence =
        new PlaneSequence(
            index -> "has an element, " + choice.arrays().get(index).name() + ", that",
            index -> {
              StoredArray array = choice.arrays().get(index);
              return inMemory(Slicer.planes(array, Axes.of(array, reading, warning -> {})));
            });
    return sequence.open(each.size()).planes();
  }

  static OpenPlanes inMemory(Planes planes) {
    return new OpenPlanes(planes, Provenance.NONE, () -> {});
  }

  /** Opens files as one sequence, of which one at a time is open. */
  static OpenPlanes joined(List<Path> paths, Reading reading) {
    OpenPlanes all =
        new PlaneSequence(
                index -> "has a file, " + paths.get(index) + ", that",
                index -> of(paths.get(index), reading))
            .open(paths.size());
    String pattern = withoutNumbers(paths.get(0));
    Optional<Path> stranger =
        paths.stream().filter(path -> !withoutNumbers(path).equals(pattern)).findFirst();
    if (stranger.isEmpty()) {
      return all;
    }
    String warning =
        "join: the names of "
            + paths.get(0).getFileName()
            + " and "
            + stranger.get().getFileName()
            + " differ in more than a number; check that all "
            + paths.size()
            + " files are frames of one sequence";
    return new OpenPlanes(all.planes, all.provenance.warning(warning), all.files);
  }

  private static String withoutNumbers(Path file) {
    return String.valueOf(file.getFileName()).replaceAll("\\d+", "0").toLowerCase(Locale.ROOT);
  }

  /** These planes as the first parts of fields, and others as the second; closing closes both. */
  OpenPlanes withSecond(OpenPlanes second, String subject) throws IOException {
    Planes other = second.planes();
    Planes.Source named = index -> Failures.named(subject, () -> other.source().read(index));
    return new OpenPlanes(
        Planes.parts(planes, other.withSource(named)),
        provenance.and(
            second.provenance, provenance.loadedBytes() + second.provenance.loadedBytes()),
        () -> {
          try (second) {
            close();
          }
        });
  }

  /** Runs a step that takes over an open resource if it succeeds. */
  static <T> T closingOnFailure(Closeable resource, Failures.Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (IOException | RuntimeException | Error e) {
      resource.close();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
