package org.dhmbir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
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
    int lanes = 1;
    try (Workers workers = new Workers(settings.threads())) {
      Job job = new Job(workers, monitor);
      while (reports.size() < count && lanes == 1) {
        int i = reports.size();
        var looks = count == 1 ? frames : frames.subList(i, i + 1);
        Job part = job.part((double) i / count, (i + 1.0) / count);
        Reconstruction result = naming(i, count, () -> pipeline.reconstruct(looks, part));
        reports.add(result.report());
        sink.accept(i, result);
        if (pipeline.isParallel() && !monitor.wantsPreview()) {
          Geometry size = result.report().geometry();
          int wanted = Math.min(settings.threads(), count - reports.size());
          lanes =
              Math.max(
                  1,
                  Math.min(
                      wanted,
                      Heap.solvesThatFit(size.width(), size.height(), pipeline.inputPixels())));
        }
      }
      if (lanes > 1) {
        sideBySide(frames, pipeline, lanes, job, reports, sink);
      }
    }
    return Report.summarise(reports);
  }

  /** Runs the frames that have no report yet, each on one thread, which wastes the least. */
  private static <E extends Exception> void sideBySide(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> frames,
      Pipeline pipeline,
      int lanes,
      Job job,
      List<Report> reports,
      Sink<E> sink)
      throws E {
    int count = frames.size();
    try (SideBySide pool = new SideBySide(lanes)) {
      for (int i = reports.size(); i < count; i++) {
        while (i + pool.pending() < count && !pool.isFull()) {
          int next = i + pool.pending();
          RandomAccessibleInterval<? extends ComplexType<?>> frame =
              naming(next, count, () -> frames.get(next));
          pool.start(own -> naming(next, count, () -> pipeline.reconstruct(List.of(frame), own)));
        }
        Reconstruction result = pool.take(job.part((double) i / count, 1, "Reconstructing frames"));
        reports.add(result.report());
        sink.accept(i, result);
      }
    }
    job.part(0, 1, "Done").checkpoint(1);
  }

  /** Adds a frame's number, from 1, to a complaint about it. */
  private static <T> T naming(int index, int count, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw count == 1 ? e : new InputException("frame " + (index + 1) + ": " + e.getMessage(), e);
    }
  }
}
