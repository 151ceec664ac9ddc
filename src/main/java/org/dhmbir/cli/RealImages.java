package org.dhmbir.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.dhmbir.control.InputException;
import org.dhmbir.io.FrameAxis;
import org.dhmbir.io.Frames;
import org.dhmbir.io.InputKind;
import org.dhmbir.io.Reading;

/** A file of real-valued planes: a scene, a phase or a reflectance. */
final class RealImages implements AutoCloseable {
  private final Frames frames;

  RealImages(Path path) {
    frames = Frames.open(path, new Reading(InputKind.HOLOGRAM, "", FrameAxis.AUTO));
    if (frames.isComplex()) {
      frames.close();
      throw new InputException(path + " is complex; give a real-valued image");
    }
  }

  int size() {
    return frames.size();
  }

  /** A frame; a file with only one gives it for every index. */
  float[][] plane(int index) {
    float[] values = frames.values(size() == 1 ? 0 : index);
    int width = frames.width();
    float[][] plane = new float[frames.height()][];
    Arrays.setAll(plane, y -> Arrays.copyOfRange(values, y * width, (y + 1) * width));
    return plane;
  }

  /** Throws {@link InputException} if writing the output would replace the input. */
  static void checkApart(Path input, Path output) {
    try {
      if (Files.exists(output) && Files.isSameFile(input, output)) {
        throw new InputException(
            output + " is an input and would be replaced; choose another name");
      }
    } catch (IOException e) {
      throw new InputException(output + " cannot be examined; check its permissions", e);
    }
  }

  @Override
  public void close() {
    frames.close();
  }
}
