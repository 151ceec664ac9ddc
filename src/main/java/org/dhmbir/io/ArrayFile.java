package org.dhmbir.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.dhmbir.control.InputException;

/** An open file of any format, as the numeric arrays that it holds. */
final class ArrayFile implements Closeable {
  /** HDF5 allows a user block of 512 bytes times a power of two before its signature. */
  private static final int[] HDF5_OFFSETS = {0, 512, 1024, 2048, 4096};

  /** Signatures that pixels are unlikely to spell by chance, as they may "BM" or "PK". */
  private static final Pattern LONG_SIGNATURE =
      Pattern.compile(
          "(?s)\u0093NUMPY|\u0089PNG|\u0089HDF|MATLAB|SIMPLE  =|PK\3\4|RIFF....AVI |II\\*\0\b\0\0\0");

  private final ArrayNames names = new ArrayNames();
  private final List<Closeable> resources = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<Path> linked = new ArrayList<>();
  private Optional<FieldSpan> span = Optional.empty();
  private long loadedBytes;

  /** Finds a file's arrays. Its first bytes tell the format, whatever the extension says. */
  void load(Path file, Optional<RawLayout> raw) throws IOException {
    String head = head(file);
    if (raw.isPresent() && (raw.get().offset() > 0 || !LONG_SIGNATURE.matcher(head).lookingAt())) {
      RawFile.read(file, raw.get(), this);
    } else if (head.startsWith(NumpyFile.MAGIC)) {
      NumpyFile.readNpy(file, this);
    } else if (head.matches("(?s)PK[\3\5].*")) {
      NumpyFile.readNpz(file, this);
    } else if (head.matches("(?s)(II[*+]\0|MM\0[*+]).*")) {
      TiffFile.read(file, this);
    } else if (head.matches("(?s)(\u0089PNG|BM.{12}.\0\0\0|\u00ff\u00d8\u00ff|GIF8).*")) {
      PictureFile.read(file, this);
    } else if (head.matches("(?s)P[2356][\\s#].*")) {
      NetpbmFile.read(file, this);
    } else if (head.startsWith("SIMPLE  =")) {
      FitsFile.read(file, this);
    } else if (head.startsWith("RIFF") && head.startsWith("AVI ", 8)) {
      AviFile.read(file, this);
    } else if (isHdf5(head)) {
      Hdf5File.read(file, head.startsWith("MATLAB"), this);
    } else if (head.startsWith("\0\1IM", 124) || head.startsWith("\1\0MI", 124)) {
      findSpan(head.substring(0, 124));
      MatlabFile.read(file, this);
    } else if (head.startsWith("MATLAB ")) {
      throw new EOFException();
    } else if (TextMatrix.isText(head)) {
      TextMatrix.read(file, this);
    } else {
      throw new InputException(
          "is not a TIFF, PNG, BMP, JPEG, PGM, FITS, AVI, .npy, .npz, MATLAB (v5 to v7.3), HDF5 or"
              + " text file; save it as one of these, or if it has no header, describe it with the"
              + " raw option");
    }
  }

  private static String head(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          Files.exists(file) ? "is not a regular file" : FileNames.whyAbsent(file));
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
    names.add(array);
  }

  ArrayNames names() {
    return names;
  }

  /** Notes a guess that the user should know of. */
  void warn(String warning) {
    warnings.add(warning);
  }

  /** Looks in a text of the file for the note that a demodulated field has. */
  void findSpan(String text) {
    span = span.or(() -> FieldSpan.in(text));
  }

  /** Looks for the sampling in the record beside a field, unless the field has a note. */
  void findSpanBeside(Path field) {
    span = span.or(() -> SidebandFile.spanOf(field, this::warn));
  }

  /** Notes another file that this one takes values from. */
  void link(Path file) {
    linked.add(file);
  }

  /** Counts memory that stays in use while this file is open, and holds it against the heap. */
  void reserve(long bytes) {
    loadedBytes += bytes;
    Limits.checkHeap(loadedBytes);
  }

  /** What is known once an array has been chosen. */
  Provenance provenance(String variable, InputKind parts) {
    return new Provenance(variable, parts, List.copyOf(warnings), span, loadedBytes, linked);
  }

  /** Keeps a resource open until this file is closed. */
  <T extends Closeable> T own(T resource) {
    resources.add(resource);
    return resource;
  }

  /** The values that lie in a row from a byte position of a file on. */
  StreamedValues values(Path file, long start, Decoder decoder) {
    return own(new StreamedValues(() -> Files.newInputStream(file), start, decoder));
  }

  /** Lets go of the streams that have been read from, which open again when they are needed. */
  void closeStreams() throws IOException {
    for (Closeable resource : resources) {
      if (resource instanceof StreamedValues) {
        resource.close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (int i = resources.size() - 1; i >= 0; i--) {
      resources.get(i).close();
    }
  }
}
