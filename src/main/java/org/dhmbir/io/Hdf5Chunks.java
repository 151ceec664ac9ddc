package org.dhmbir.io;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.dhmbir.control.InputException;

/**
 * Gathers blocks from the chunks of an HDF5 dataset. jHDF finds and decompresses the chunks; its
 * own slicing, in release 0.10, misplaces the values of those that the array's edge cuts.
 */
record Hdf5Chunks(ChunkedDataset dataset, Element element) implements StoredArray.Blocks {
  @Override
  public void read(int[] start, int[] count, float[] target) throws IOException {
    int[] chunk = dataset.getChunkDimensions();
    long bytes = element.bytes();
    int[] first = new int[chunk.length];
    int[] end = new int[chunk.length];
    for (int axis = 0; axis < chunk.length; axis++) {
      bytes = Math.multiplyExact(bytes, chunk[axis]);
      first[axis] = start[axis] - start[axis] % chunk[axis];
      end[axis] = start[axis] + count[axis];
    }
    Limits.checkHeap(2 * bytes);
    checkIndex(chunk);
    int[] corner = first.clone();
    do {
      byte[] values = dataset.getDecompressedChunk(corner.clone());
      if (values.length != bytes) {
        throw new IOException("a chunk has the wrong size");
      }
      copy(ByteBuffer.wrap(values), corner, start, count, target);
    } while (advance(corner, first, end, chunk));
  }

  /**
   * The newer chunk indexes that are arrays are laid out for the largest shape that the dataset may
   * grow to. jHDF reads them by its present shape, which is the same only if frames alone can grow.
   */
  private void checkIndex(int[] chunk) {
    long[] largest = dataset.getMaxSize();
    int[] sizes = dataset.getDimensions();
    boolean tree = Arrays.stream(largest).filter(size -> size < 0).count() > 1;
    for (int axis = 1;
        axis < sizes.length && !tree && dataset instanceof ChunkedDatasetV4;
        axis++) {
      if (largest[axis] < 0
          || (largest[axis] - 1) / chunk[axis] != (sizes[axis] - 1) / chunk[axis]) {
        throw new InputException(
            "lets "
                + dataset.getPath()
                + " grow along an axis other than the first; save it without maxshape");
      }
    }
  }

  /** Copies the part of one chunk that lies in the block, a row at a time. */
  private void copy(ByteBuffer values, int[] corner, int[] start, int[] count, float[] target) {
    int[] chunk = dataset.getChunkDimensions();
    int last = chunk.length - 1;
    int[] first = new int[chunk.length];
    int[] end = new int[chunk.length];
    int[] step = new int[chunk.length];
    for (int axis = 0; axis <= last; axis++) {
      first[axis] = Math.max(corner[axis], start[axis]);
      end[axis] = Math.min(corner[axis] + chunk[axis], start[axis] + count[axis]);
      step[axis] = axis < last ? 1 : end[axis] - first[axis];
    }
    int[] at = first.clone();
    do {
      int from = 0;
      int to = 0;
      for (int axis = 0; axis <= last; axis++) {
        from = from * chunk[axis] + at[axis] - corner[axis];
        to = to * count[axis] + at[axis] - start[axis];
      }
      element.decode(values, from * element.bytes(), step[last], target, to * element.parts());
    } while (advance(at, first, end, step));
  }

  /** Moves to the next position in a box, the last axis fastest; false after the last. */
  private static boolean advance(int[] at, int[] first, int[] end, int[] step) {
    for (int axis = at.length - 1; axis >= 0; axis--) {
      at[axis] += step[axis];
      if (at[axis] < end[axis]) {
        return true;
      }
      at[axis] = first[axis];
    }
    return false;
  }
}
