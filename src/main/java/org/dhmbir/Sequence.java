package org.dhmbir;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import org.dhmbir.Settings.Frames;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Internal;
import org.dhmbir.control.Job;
import org.dhmbir.control.Monitor;
import org.dhmbir.control.Workers;

/** Runs the frames of one input in the mode that the frames option names. */
@Internal
public final class Sequence {
  /** Takes results in order. All results of one input have one size. */
  @FunctionalInterface
  public interface Sink<E extends Exception> {
    /** Takes the result with this index, from 0. */
    void accept(int index, Reconstruction result) throws E;
  }

  private Sequence() {}

  /** How many results {@link #run} gives for so many frames. */
  public static int resultCount(int frames, Settings settings) {
    return settings.frames() == Frames.LOOKS ? 1 : frames;
  }

  /**
   * Reconstructs two-dimensional frames, each of which is fetched when it is needed. No result is
   * kept but its report.
   *
   * @return the input's report, which sums up those of its results
   */
  public static <E extends Exception> Report run(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> frames,
      Settings settings,
      Monitor monitor,
      Sink<E> sink)
      throws E {
    if (frames.isEmpty()) {
      throw new InputException("the input has no frames; give at least one");
    }
    Pipeline pipeline =
        settings.frames() == Frames.STREAM
            ? Pipeline.tracking(settings)
            : Pipeline.separate(settings);
    int count = resultCount(frames.size(), settings);
    List<Report> reports = new ArrayList<>();
    try (Workers workers = new Workers(settings.threads())) {
      Job job = new Job(workers, monitor);
      for (int i = 0; i < count; i++) {
        Reconstruction result;
        try {
          result =
              pipeline.reconstruct(
                  count == 1 ? frames : frames.subList(i, i + 1),
                  job.part((double) i / count, (i + 1.0) / count));
        } catch (InputException e) {
          throw count == 1 ? e : new InputException("frame " + (i + 1) + ": " + e.getMessage(), e);
        }
        reports.add(result.report());
        sink.accept(i, result);
      }
    }
    return Report.summarise(reports);
  }
}
