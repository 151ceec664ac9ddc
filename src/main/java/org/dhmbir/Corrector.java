package org.dhmbir;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Internal;
import org.dhmbir.control.Job;
import org.dhmbir.control.Monitor;
import org.dhmbir.control.Workers;
import org.dhmbir.io.Frames;
import org.dhmbir.numerics.Images;
import org.dhmbir.pipeline.Applier;
import org.dhmbir.pipeline.ResultFiles;
import org.dhmbir.pipeline.StoredResult;

/**
 * Corrects other data with a result's sideband, aperture and screens, and estimates nothing.
 *
 * <pre>{@code
 * try (Corrector diffuser = Corrector.open(Path.of("out/diffuser-report.json"), settings)) {
 *   RandomAccessibleInterval<ComplexFloatType> sharp = diffuser.apply(specimen);
 * }
 * }</pre>
 *
 * <p>Any number of threads may share a corrector.
 */
public final class Corrector implements AutoCloseable {
  private final Applier applier;
  private final Settings settings;
  private final List<Frames> files;

  private Corrector(Applier applier, Settings settings, List<Frames> files) {
    this.applier = applier;
    this.settings = settings;
    this.files = files;
  }

  /**
   * Takes the correction, the reference frame and the background of a result in memory.
   *
   * @param result of any kind
   * @return a corrector, which need not be closed
   */
  public static Corrector of(Reconstruction result) {
    return of(
        result.report().toJson(),
        List.of(result.phase()),
        result.solution().screens().map(Images::planes).orElse(List.of()),
        result.report().settings().withFrames(Settings.Frames.INDEPENDENT));
  }

  /**
   * Takes a result from its parts.
   *
   * @param json the report's text
   * @param phases the planes of the phase; a smooth specimen needs none
   * @param screens the planes of the screens, if the result has them
   * @param settings as for {@link #open}
   * @return a corrector, which need not be closed
   */
  @Internal
  public static Corrector of(
      String json,
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> phases,
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> screens,
      Settings settings) {
    return new Corrector(new Applier(new StoredResult(json), phases, screens), settings, List.of());
  }

  /**
   * Opens a stored result of any release.
   *
   * @param report {@code STEM-report.json}, with the result's images beside it
   * @param settings of which the reference frame, the background and the threads matter; the
   *     sideband only for camera frames and a result that came from a complex field
   * @return a corrector, which keeps those images open until it is closed
   * @throws InputException if a file is missing or damaged, or they are not of one result
   */
  public static Corrector open(Path report, Settings settings) {
    ResultFiles stored = ResultFiles.beside(report);
    List<Frames> files = new ArrayList<>();
    Function<Optional<Path>, List<RandomAccessibleInterval<? extends ComplexType<?>>>> planes =
        file -> {
          file.ifPresent(path -> files.add(ResultFiles.open(path)));
          return file.isPresent() ? files.get(files.size() - 1) : List.of();
        };
    try {
      StoredResult result = new StoredResult(stored.json());
      return new Corrector(
          new Applier(result, planes.apply(stored.phase()), planes.apply(stored.screens())),
          settings,
          files);
    } catch (InputException e) {
      files.forEach(Frames::close);
      throw new InputException(report + ": " + e.getMessage(), e);
    }
  }

  /**
   * Corrects one field or camera frame.
   *
   * @param data of the size that the result's input had
   * @return the complex image in focus, on the reflectance's grid and in the data's units
   * @throws InputException if the data do not fit the result
   */
  public RandomAccessibleInterval<ComplexFloatType> apply(
      RandomAccessibleInterval<? extends ComplexType<?>> data) {
    List<RandomAccessibleInterval<ComplexFloatType>> images = new ArrayList<>();
    applyAll(List.of(data), Monitor.NONE, (image, index) -> images.add(image));
    return images.get(0);
  }

  /**
   * Corrects the frames of one input. As many as the result has each take their own correction;
   * otherwise all take the last. Phase steps give one image.
   *
   * @param frames fields or camera frames, each of which is fetched when it is needed
   * @param monitor follows the work and may stop it
   * @param images takes each complex image and its index from 0, in order, on the calling thread
   * @return what is doubtful about the data or the result, a sentence each
   * @throws InputException if the data do not fit the result
   */
  public List<String> applyAll(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> frames,
      Monitor monitor,
      ObjIntConsumer<RandomAccessibleInterval<ComplexFloatType>> images) {
    try (Workers workers = new Workers(settings.threads())) {
      return applier.run(frames, settings.plan(), new Job(workers, monitor), images);
    }
  }

  /**
   * Compares two exposures, as in holographic interferometry.
   *
   * @param before an image that this corrector gave
   * @param after another
   * @return the phase of the second less that of the first, between −π and π; for a rough object
   *     without its speckle noise
   * @throws InputException if they are not such images
   */
  public RandomAccessibleInterval<FloatType> difference(
      RandomAccessibleInterval<ComplexFloatType> before,
      RandomAccessibleInterval<ComplexFloatType> after) {
    return applier.difference(before, after);
  }

  /** {@return the size of a pixel of the corrected images, if the result had the optics} */
  public Optional<PixelSize> pixel() {
    return applier.result().pixel().map(PixelSize::of);
  }

  /** {@return the steps below this class, for the front ends} */
  @Internal
  public Applier applier() {
    return applier;
  }

  /** Closes the result's files. */
  @Override
  public void close() {
    files.forEach(Frames::close);
  }
}
