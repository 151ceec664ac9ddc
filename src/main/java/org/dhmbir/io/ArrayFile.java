package org.dhmbir.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.dhmbir.control.InputException;

/** An open file of any format, as the numeric arrays that it holds. */
final class ArrayFile implements Closeable {
  /** HDF5 allows a user block of 512 bytes times a power of two before its signature. */
  private static final int[] HDF5_OFFSETS = {0, 512, 1024, 2048, 4096};

  private static final int MOST_LISTED = 20;

  private final List<StoredArray> arrays = new ArrayList<>();
  private final List<Closeable> resources = new ArrayList<>();
  private long loadedBytes;

  /** Finds a file's arrays. Its first bytes tell the format, whatever the extension says. */
  void load(Path file) throws IOException {
    String head = head(file);
    if (head.startsWith(NumpyFile.MAGIC)) {
      NumpyFile.readNpy(file, this);
    } else if (head.startsWith("PK")) {
      NumpyFile.readNpz(file, this);
    } else if (head.matches("(?s)(II[*+]\0|MM\0[*+]).*")) {
      TiffFile.read(file, this);
    } else if (head.matches("(?s)(\u0089PNG|BM|\u00ff\u00d8\u00ff|GIF8).*")) {
      PictureFile.read(file, this);
    } else if (isHdf5(head)) {
      Hdf5File.read(file, head.startsWith("MATLAB"), this);
    } else if (head.startsWith("IM", 126) || head.startsWith("MI", 126)) {
      MatlabFile.read(file, this);
    } else {
      throw new InputException(
          "is not a TIFF, PNG, BMP, JPEG, .npy, .npz, MATLAB (v5 to v7.3) or HDF5 file;"
              + " save it as one of these");
    }
  }

  private static String head(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          Files.exists(file) ? "is not a regular file" : "does not exist; check the path");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(HDF5_OFFSETS[HDF5_OFFSETS.length - 1] + 4);
      if (head.length == 0) {
        throw new InputException("is empty; copy or save it again");
      }
      return new String(head, StandardCharsets.ISO_8859_1);
    }
  }

  private static boolean isHdf5(String head) {
    for (int offset : HDF5_OFFSETS) {
      if (head.startsWith("\u0089HDF", offset)) {
        return true;
      }
    }
    return false;
  }

  void add(StoredArray array) {
    arrays.add(array);
  }

  /** Counts memory that stays in use while this file is open, and holds it against the heap. */
  void reserve(long bytes) {
    loadedBytes += bytes;
    Limits.checkHeap(loadedBytes);
  }

  long loadedBytes() {
    return loadedBytes;
  }

  /** Keeps a resource open until this file is closed. */
  <T extends Closeable> T own(T resource) {
    resources.add(resource);
    return resource;
  }

  /** The array that the user named, or else the only one that can be meant. */
  StoredArray choose(Reading reading) {
    if (arrays.isEmpty()) {
      throw new InputException("holds no numeric array");
    }
    if (arrays.get(0).name().isEmpty()) {
      return arrays.get(0);
    }
    if (!reading.variable().isEmpty()) {
      return named(reading.variable());
    }
    List<StoredArray> images = arrays.stream().filter(a -> a.shape().couldHoldImage()).toList();
    if (images.isEmpty()) {
      throw new InputException("holds no array of at least 16 x 16 values, only " + list(arrays));
    }
    boolean wantsComplex = reading.input() == InputKind.AUTO;
    List<StoredArray> fitting = images.stream().filter(a -> a.complex() == wantsComplex).toList();
    if (fitting.size() == 1 || images.size() == 1) {
      return (fitting.isEmpty() ? images : fitting).get(0);
    }
    throw several(images);
  }

  /** Takes a full name with dots or slashes, or else the end of one. */
  private StoredArray named(String variable) {
    String wanted = dotted(variable);
    List<StoredArray> found = arrays.stream().filter(a -> dotted(a.name()).equals(wanted)).toList();
    if (found.isEmpty()) {
      found = arrays.stream().filter(a -> dotted(a.name()).endsWith(wanted)).toList();
    }
    if (found.isEmpty()) {
      throw new InputException(
          "has no numeric array '" + variable + "'; the variable option can be " + list(arrays));
    }
    if (found.size() > 1) {
      throw several(found);
    }
    return found.get(0);
  }

  private static String dotted(String name) {
    return (name.startsWith("/") ? name : "/" + name).replace('/', '.');
  }

  private static InputException several(List<StoredArray> choices) {
    return new InputException(
        "holds "
            + choices.size()
            + " arrays that could be meant: "
            + list(choices)
            + "; choose one with the variable option");
  }

  private static String list(List<StoredArray> arrays) {
    String more = arrays.size() > MOST_LISTED ? " and more" : "";
    return arrays.stream()
        .limit(MOST_LISTED)
        .map(StoredArray::toString)
        .collect(Collectors.joining(", ", "", more));
  }

  @Override
  public void close() throws IOException {
    for (int i = resources.size() - 1; i >= 0; i--) {
      resources.get(i).close();
    }
  }
}
