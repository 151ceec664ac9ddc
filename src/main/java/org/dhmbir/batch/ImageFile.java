package org.dhmbir.batch;

import java.io.File;
import java.nio.file.Path;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.control.InputException;
import org.dhmbir.io.FrameAxis;
import org.dhmbir.io.Frames;
import org.dhmbir.io.InputKind;
import org.dhmbir.io.Reading;
import org.dhmbir.options.Option;

/** A mask or reference frame that an option names as {@code FILE} or {@code FILE:VARIABLE}. */
record ImageFile(Path path, String variable) {
  static ImageFile find(Option option, String text) {
    if (!new File(split(text)).isFile()) {
      throw new InputException(
          option.key()
              + " is \""
              + text
              + "\"; give "
              + String.join(", ", option.choices())
              + " or a file that exists");
    }
    return of(text);
  }

  private static ImageFile of(String text) {
    String file = split(text);
    String variable = text.substring(Math.min(file.length() + 1, text.length()));
    return new ImageFile(Inputs.absolute(Path.of(file)), variable);
  }

  private static String split(String text) {
    int colon = text.lastIndexOf(':');
    return colon < 0 || new File(text).isFile() ? text : text.substring(0, colon);
  }

  static RandomAccessibleInterval<FloatType> open(String key, String text) {
    ImageFile image = of(text);
    Reading reading = new Reading(InputKind.AUTO, image.variable(), FrameAxis.AUTO);
    try (Frames frames = Frames.open(image.path(), reading)) {
      if (frames.size() > 1 || frames.isComplex()) {
        throw new InputException(text + " is complex or a stack; give one real-valued image");
      }
      return ArrayImgs.floats(frames.values(0), frames.width(), frames.height());
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      throw new InputException(key + " " + message.replace("the variable option", "FILE:NAME"), e);
    }
  }

  @Override
  public String toString() {
    return path + (variable.isEmpty() ? "" : ":" + variable);
  }
}
