package org.dhmbir.io;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.dhmbir.control.InputException;
import org.dhmbir.io.Shape.Convention;

/**
 * Reads PNG, BMP, JPEG and GIF through ImageIO. It takes the stored samples, since the colour
 * conversions would apply a gamma and drop to 8 bits.
 */
final class PictureFile {
  /** Four channels of 16 bits in the decoder, and three floats here. */
  private static final int BYTES_PER_PIXEL = 20;

  private PictureFile() {}

  static void read(Path file, ArrayFile arrays) throws IOException {
    BufferedImage image = decode(file, 0);
    int channels = channels(image);
    List<Long> sizes = List.of((long) channels, (long) image.getHeight(), (long) image.getWidth());
    Shape shape = new Shape(sizes, Convention.C, 1, 0);
    arrays.add(
        new StoredArray(
            "",
            shape,
            false,
            (start, count, target) -> {
              int pixels = image.getWidth() * image.getHeight();
              for (int c = 0; c < count[0]; c++) {
                System.arraycopy(channel(image, start[0] + c), 0, target, c * pixels, pixels);
              }
            }));
  }

  /** One image of a file, after its size has been checked. */
  static BufferedImage decode(Path file, int index) throws IOException {
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new IOException("no decoder knows its header");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, true, true);
        Limits.checkFrame(reader.getWidth(index), reader.getHeight(index));
        Limits.checkHeap((long) BYTES_PER_PIXEL * reader.getWidth(index) * reader.getHeight(index));
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        BufferedImage image = reader.read(index);
        checkWhole(warnings);
        return image;
      } finally {
        reader.dispose();
      }
    }
  }

  /** The JPEG decoder fills what is missing with grey, and only warns. */
  private static void checkWhole(List<String> warnings) throws IOException {
    for (String warning : warnings) {
      if (warning.matches("(?is).*(truncated|premature|corrupt).*")
          && !warning.contains("extraneous bytes")) {
        throw new IOException(warning);
      }
    }
  }

  /** 1 for grey and 3 for colour; transparency is ignored. */
  private static int channels(BufferedImage image) {
    if (image.getColorModel() instanceof IndexColorModel palette) {
      for (int i = 0; i < palette.getMapSize(); i++) {
        if (palette.getRed(i) != palette.getGreen(i) || palette.getRed(i) != palette.getBlue(i)) {
          return 3;
        }
      }
      return 1;
    }
    int channels = image.getColorModel().getNumColorComponents();
    if (channels != 1 && channels != 3) {
      throw new InputException("is neither grey nor RGB; save it as a grey image");
    }
    return channels;
  }

  private static float[] channel(BufferedImage image, int channel) {
    Raster raster = image.getRaster();
    int width = image.getWidth();
    int height = image.getHeight();
    if (!(image.getColorModel() instanceof IndexColorModel palette)) {
      return raster.getSamples(0, 0, width, height, channel, (float[]) null);
    }
    float[] values = raster.getSamples(0, 0, width, height, 0, (float[]) null);
    for (int i = 0; i < values.length; i++) {
      values[i] = palette.getRGB((int) values[i]) >> (16 - 8 * channel) & 0xff;
    }
    return values;
  }
}
