package org.dhmbir.estimate.learned;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * Reads the network's weights. The file is big-endian: the int32 values "DHNW", the version and the
 * number of kernels; for each kernel, in the order of use, its int32 outputs, inputs and side, then
 * its weights and biases as bfloat16; last, the CRC-32 of all that.
 */
final class WeightsFile {
  private static final String RESOURCE = "weights.bin";
  private static final int MAGIC = 0x44484e57;
  private static final int VERSION = 1;

  private WeightsFile() {}

  /** The kernels that ship with the program. */
  static List<Kernel> shipped() {
    try (InputStream stream = WeightsFile.class.getResourceAsStream(RESOURCE)) {
      return parse(stream == null ? new byte[0] : stream.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Kernel> parse(byte[] bytes) {
    ByteBuffer data = ByteBuffer.wrap(bytes);
    if (!isWhole(bytes) || data.getInt() != MAGIC || data.getInt() != VERSION) {
      throw new IllegalStateException(
          "the learned prior's "
              + RESOURCE
              + " is missing, damaged or of another version; install DH-MBIR again, or use prior patch");
    }
    List<Kernel> kernels = new ArrayList<>();
    for (int left = data.getInt(); left > 0; left--) {
      int outputs = data.getInt();
      int inputs = data.getInt();
      int side = data.getInt();
      float[] weights = values(data, outputs * inputs * side * side);
      kernels.add(new Kernel(outputs, inputs, side, weights, values(data, outputs)));
    }
    return kernels;
  }

  private static boolean isWhole(byte[] bytes) {
    int end = bytes.length - Integer.BYTES;
    if (end < 3 * Integer.BYTES) {
      return false;
    }
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, end);
    return (int) sum.getValue() == ByteBuffer.wrap(bytes).getInt(end);
  }

  private static float[] values(ByteBuffer data, int count) {
    short[] halves = new short[count];
    data.asShortBuffer().get(halves);
    data.position(data.position() + count * Short.BYTES);
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = Float.intBitsToFloat(halves[i] << Short.SIZE);
    }
    return values;
  }
}
