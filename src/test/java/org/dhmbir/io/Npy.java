package org.dhmbir.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** Writes .npy files of any shape and order, without the product's writer. */
public final class Npy {
  private Npy() {}

  /** Writes floats in storage order under a type such as {@code <f4} or {@code >c8}. */
  public static Path write(Path file, String type, boolean fortran, float[] values, long... shape)
      throws IOException {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s,)}\n"
            .formatted(type, fortran ? "True" : "False", Arrays.toString(shape))
            .replaceAll("[\\[\\]]", "");
    ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 4 * values.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN).put((byte) 0x93);
    bytes.put("NUMPY\1\0".getBytes(StandardCharsets.US_ASCII)).putShort((short) header.length());
    bytes.put(header.getBytes(StandardCharsets.US_ASCII));
    bytes.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes.array());
  }

  /** Fields of 24 × 16 samples of seeded noise, which are reconstructed in milliseconds. */
  public static Path fields(Path file, int frames, long seed) throws IOException {
    return write(file, "<c8", false, noise(2 * frames * 16 * 24, seed), frames, 16, 24);
  }

  public static float[] noise(int count, long seed) {
    Random random = new Random(seed);
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }
}
