package org.dhmbir.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.dhmbir.io.Shape.Convention;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Reads MATLAB's formats v5 to v7 through MFL, which loads a file whole. */
final class MatlabFile {
  private MatlabFile() {}

  static void read(Path file, ArrayFile arrays) throws IOException {
    try (Source source = Sources.openStreamingFile(file.toFile())) {
      MatFile mat =
          Mat5.newReader(source)
              .setBufferAllocator(new CheckedAllocator(arrays))
              .disableSubsystemProcessing()
              .readMat();
      for (MatFile.Entry entry : mat.getEntries()) {
        if (!entry.getName().isEmpty()) {
          collect(entry.getName(), entry.getValue(), arrays);
        }
      }
    }
  }

  /** Names what is inside structs and cells as MATLAB does: {@code run(2).shots{3}}. */
  private static void collect(String name, Array array, ArrayFile arrays) {
    if (array instanceof Matrix matrix && !(array instanceof Sparse)) {
      long[] sizes = Arrays.stream(matrix.getDimensions()).asLongStream().toArray();
      arrays.add(
          StoredArray.sequential(
              name,
              Shape.seen(Convention.MATLAB, sizes),
              matrix.isComplex(),
              (index, count, target, offset) -> copy(matrix, (int) index, count, target, offset)));
    } else if (array instanceof Struct struct) {
      for (int i = 0; i < struct.getNumElements(); i++) {
        String element = struct.getNumElements() == 1 ? name : name + "(" + (i + 1) + ")";
        for (String field : struct.getFieldNames()) {
          collect(element + "." + field, struct.get(field, i), arrays);
        }
      }
    } else if (array instanceof Cell cell) {
      for (int i = 0; i < cell.getNumElements(); i++) {
        collect(name + "{" + (i + 1) + "}", cell.get(i), arrays);
      }
    }
  }

  private static void copy(Matrix matrix, int index, int count, float[] target, int offset) {
    // MFL takes the upper half of this type's range for negative numbers.
    boolean unsigned = matrix.getType() == MatlabType.UInt64;
    int next = offset;
    for (int i = index; i < index + count; i++) {
      target[next++] = unsigned ? Scalar.unsigned(matrix.getLong(i)) : matrix.getFloat(i);
      if (matrix.isComplex()) {
        target[next++] = matrix.getImaginaryFloat(i);
      }
    }
  }

  /** Holds the sizes that the file announces against the heap. */
  private record CheckedAllocator(ArrayFile file) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      file.reserve(bytes);
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      file.reserve(-buffer.capacity());
    }
  }
}
