package org.dhmbir.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.ComplexType;
import org.dhmbir.control.InputException;
import org.dhmbir.io.Planes.Content;

/**
 * The fields or camera frames of a file, each read when it is asked for.
 *
 * <pre>{@code
 * try (Frames frames = Frames.open(file, Reading.AUTO)) {
 *   DhMbir.reconstruct(frames.get(0), settings);
 * }
 * }</pre>
 *
 * <p>A field has {@code ComplexFloatType} pixels and a camera frame {@code FloatType}. Whatever is
 * wrong with the file ends in an {@link InputException} that starts with its name.
 */
public final class Frames extends AbstractList<RandomAccessibleInterval<? extends ComplexType<?>>>
    implements AutoCloseable {
  /** A step that reads from the file. */
  @FunctionalInterface
  private interface Step<T> {
    T run() throws IOException;
  }

  private final String name;
  private final String variable;
  private final ArrayFile file;
  private final Planes planes;
  private final Assembly assembly;
  private final List<String> warnings;

  private Frames(
      String name,
      String variable,
      ArrayFile file,
      Planes planes,
      InputKind input,
      List<String> warnings)
      throws IOException {
    this.name = name;
    this.variable = variable;
    this.file = file;
    this.planes = planes;
    this.assembly = Assembly.of(planes, input, warnings::add);
    this.warnings = List.copyOf(warnings);
  }

  /** Opens a file of any format that the product reads. */
  public static Frames open(Path path, Reading reading) {
    ArrayFile file = new ArrayFile();
    try {
      return guarded(
          path.toString(),
          () -> {
            file.load(path);
            StoredArray array = file.choose(reading);
            List<String> warnings = new ArrayList<>();
            Planes planes =
                Slicer.planes(array, Axes.of(array, reading.frameAxis(), warnings::add));
            return new Frames(
                path.toString(), array.name(), file, planes, reading.input(), warnings);
          });
    } catch (RuntimeException e) {
      close(file);
      throw e;
    }
  }

  /**
   * Reads the planes of an image stack by the rules for files.
   *
   * @param name what messages call the stack
   * @param count the number of planes
   * @param channels how many consecutive planes may belong together; 1 if nothing says so
   * @param source the pixels of a plane, counted from 0; they are copied
   */
  public static Frames of(
      String name,
      int width,
      int height,
      int count,
      int channels,
      IntFunction<float[]> source,
      InputKind input) {
    int group = count == 2 ? 2 : channels;
    return of(name, new Planes(width, height, count, group, Content.REAL, copies(source)), input);
  }

  /** As {@link #of}, for planes that are the red, green and blue of each frame in turn. */
  public static Frames ofColours(
      String name, int width, int height, int count, IntFunction<float[]> source, InputKind input) {
    return of(name, new Planes(width, height, count, 3, Content.COLOUR, copies(source)), input);
  }

  private static Planes.Source copies(IntFunction<float[]> source) {
    return index -> source.apply(index).clone();
  }

  private static Frames of(String name, Planes planes, InputKind input) {
    return guarded(
        name,
        () -> {
          Limits.checkFrame(planes.width(), planes.height());
          return new Frames(name, "", new ArrayFile(), planes, input, new ArrayList<>());
        });
  }

  /** The decoders of libraries answer damage with any exception, or by exhausting the heap. */
  private static <T> T guarded(String name, Step<T> step) {
    try {
      return step.run();
    } catch (InputException e) {
      throw new InputException(name + " " + e.getMessage(), e);
    } catch (ClosedByInterruptException | CancellationException e) {
      throw new CancellationException("cancelled");
    } catch (AccessDeniedException e) {
      throw new InputException(name + " may not be read; check its permissions", e);
    } catch (OutOfMemoryError e) {
      throw new InputException(name + " is damaged, or " + Limits.shortage(), e);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw new InputException(name + " " + damage(e) + "; copy or save it again", e);
    }
  }

  private static String damage(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof EOFException) {
      return "is cut short or damaged";
    }
    // The messages of the JDK's unchecked exceptions speak of code, not of the file.
    boolean telling =
        cause instanceof IOException || !cause.getClass().getName().startsWith("java.");
    String detail = telling ? Objects.toString(cause.getMessage(), "") : "";
    return "is damaged or of an unusual kind"
        + detail.lines().findFirst().map(line -> " (" + line + ")").orElse("");
  }

  @Override
  public int size() {
    return planes.count() / assembly.step();
  }

  @Override
  public RandomAccessibleInterval<? extends ComplexType<?>> get(int frame) {
    float[] values = values(frame);
    return isComplex()
        ? ArrayImgs.complexFloats(values, width(), height())
        : ArrayImgs.floats(values, width(), height());
  }

  /** A new array of a frame's values, row after row; a complex one takes two floats. */
  public synchronized float[] values(int frame) {
    Objects.checkIndex(frame, size());
    return guarded(name, () -> assembly.read(planes, frame));
  }

  /** The number of columns. */
  public int width() {
    return planes.width();
  }

  /** The number of rows. */
  public int height() {
    return planes.height();
  }

  /** Whether the frames are fields. */
  public boolean isComplex() {
    return assembly.isComplex();
  }

  /** How the values were read: {@code complex}, or the {@link InputKind} that applied. */
  public String content() {
    return assembly.kind() == InputKind.AUTO ? "complex" : assembly.kind().toString();
  }

  /** The name of the array that is read; empty in formats that hold only one. */
  public String variable() {
    return variable;
  }

  /** The heap that the open file takes, which is much in a format that is loaded whole. */
  public long loadedBytes() {
    return file.loadedBytes();
  }

  /** The guesses made in reading that the user should know of. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public synchronized void close() {
    close(file);
  }

  private static void close(ArrayFile file) {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
