package org.dhmbir.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dhmbir.control.InputException;

/** Reads files that have no header, by a layout that the user gives. */
final class RawFile {
  /**
   * In the wrong byte order the noise of the low byte fills the range: steps between neighbours
   * grow at least 16-fold for data of up to 12 bits. In the right one they never shrink this much.
   */
  private static final int ROUGHER = 4;

  private static final int PROBED_BYTES = 1 << 20;

  private RawFile() {}

  static void read(Path file, RawLayout layout, ArrayFile arrays) throws IOException {
    Limits.checkFrame(layout.width(), layout.height());
    Element element = layout.element();
    long frameBytes = (long) layout.width() * layout.height() * element.bytes();
    long bytes = Files.size(file) - layout.offset();
    if (bytes < frameBytes || bytes % frameBytes != 0) {
      throw new InputException(
          "has "
              + Files.size(file)
              + " bytes, which is no whole number of frames for raw "
              + layout
              + " ("
              + frameBytes
              + " bytes each); check the size and the type"
              + (bytes < frameBytes
                  ? ""
                  : ", or give the offset " + (layout.offset() + bytes % frameBytes)));
    }
    if (element.bytes() == Short.BYTES) {
      checkByteOrder(file, layout, arrays);
    }
    arrays.add(
        StoredArray.sequential(
            "",
            Shape.frames(bytes / frameBytes, layout.height(), layout.width()),
            element.isComplex(),
            arrays.values(file, layout.offset(), element)));
  }

  private static void checkByteOrder(Path file, RawLayout layout, ArrayFile arrays)
      throws IOException {
    ByteBuffer bytes;
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(layout.offset());
      bytes = ByteBuffer.wrap(in.readNBytes(PROBED_BYTES)).order(layout.element().order());
    }
    long asGiven = 0;
    long swapped = 0;
    int changing = 0;
    for (int at = Short.BYTES; at + 1 < bytes.capacity(); at += Short.BYTES) {
      short left = bytes.getShort(at - Short.BYTES);
      short right = bytes.getShort(at);
      asGiven += Math.abs((short) (right - left));
      swapped += Math.abs((short) (Short.reverseBytes(right) - Short.reverseBytes(left)));
      changing |= left ^ right;
    }
    // If only one byte ever changes, the order is a mere factor of 256.
    if (asGiven > ROUGHER * swapped && (changing & 0xff) != 0) {
      arrays.warn(
          "raw: the values are far smoother in the other byte order; try the type "
              + (layout.type().endsWith("be") ? "without" : "with")
              + " the ending be");
    }
  }
}
