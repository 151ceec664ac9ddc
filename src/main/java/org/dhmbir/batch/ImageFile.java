package org.dhmbir.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.control.InputException;
import org.dhmbir.io.ArrayLocation;
import org.dhmbir.io.FileNames;
import org.dhmbir.io.Frames;
import org.dhmbir.io.Reading;
import org.dhmbir.options.Option;

/** A mask or reference frame that an option names as {@code FILE} or {@code FILE:VARIABLE}. */
record ImageFile(Path path, String variable) {
  static ImageFile find(Option option, String text) {
    ArrayLocation location = ArrayLocation.parse(text);
    return new ImageFile(
        location.path().filter(Files::isRegularFile).orElseThrow(() -> absent(option, text)),
        location.variable());
  }

  private static InputException absent(Option option, String text) {
    return new InputException(
        option.key()
            + " is \""
            + text
            + "\"; give "
            + String.join(", ", option.choices())
            + " or a file that exists");
  }

  /**
   * Reads it as one real image. The inputs' raw layout applies if it is named as such files are.
   */
  static RandomAccessibleInterval<FloatType> open(String key, String text, Reading inputs) {
    ArrayLocation location = ArrayLocation.parse(text);
    Path path = location.path().orElseThrow();
    Reading reading = FileNames.isRaw(path) ? inputs : Reading.AUTO.withChannel(inputs.channel());
    try (Frames frames = Frames.open(path, reading.alone(location.variable()))) {
      if (frames.size() > 1) {
        throw new InputException(text + " is a stack; give one real-valued image");
      }
      return ArrayImgs.floats(frames.values(0), frames.width(), frames.height());
    } catch (InputException e) {
      String message =
          String.valueOf(e.getMessage())
              .replace("the variable option", "FILE:NAME")
              .replace("set the input option to auto", "give one real-valued image");
      throw new InputException(key + " " + message, e);
    }
  }

  @Override
  public String toString() {
    return path + (variable.isEmpty() ? "" : ":" + variable);
  }
}
