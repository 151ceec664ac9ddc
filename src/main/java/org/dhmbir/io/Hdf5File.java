package org.dhmbir.io;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.dhmbir.control.InputException;
import org.dhmbir.io.Shape.Convention;
import org.jspecify.annotations.Nullable;

/** Reads HDF5, which MATLAB's v7.3 is too, through jHDF. */
final class Hdf5File {
  private static final Set<String> REAL_NAMES = Set.of("r", "re", "real");
  private static final Set<String> IMAGINARY_NAMES = Set.of("i", "im", "imag", "imaginary");

  private final Path file;
  private final boolean matlab;
  private final ArrayFile arrays;
  private final Set<Long> visited = new HashSet<>();
  private @Nullable StreamedValues values;

  private Hdf5File(Path file, boolean matlab, ArrayFile arrays) {
    this.file = file;
    this.matlab = matlab;
    this.arrays = arrays;
  }

  static void read(Path file, boolean matlab, ArrayFile arrays) throws IOException {
    HdfFile hdf = new HdfFile(file);
    arrays.<Closeable>own(hdf::close);
    // jHDF reads zeros for a chunk that lies past the end.
    if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > Files.size(file)) {
      throw new EOFException();
    }
    new Hdf5File(file, matlab, arrays).collect("", hdf);
  }

  /** Links are passed over, and groups are entered once, since either can form a cycle. */
  private void collect(String prefix, Group group) throws IOException {
    for (Node node : group) {
      if (node.isLink() || !visited.add(node.getAddress())) {
        continue;
      }
      String name = prefix + node.getName();
      if (node instanceof Group child) {
        collect(name + (matlab ? "." : "/"), child);
      } else if (node instanceof DatasetBase dataset && !isText(dataset)) {
        add(name, dataset);
      }
    }
  }

  private boolean isText(Node node) {
    Attribute type = matlab ? node.getAttribute("MATLAB_class") : null;
    return type != null && "char".equals(type.getData());
  }

  private void add(String name, DatasetBase dataset) throws IOException {
    Element element = element(dataset.getDataType());
    if (element == null) {
      return;
    }
    long[] sizes = Arrays.stream(dataset.getDimensions()).asLongStream().toArray();
    Shape shape = Shape.stored(matlab ? Convention.MATLAB : Convention.C, sizes);
    arrays.add(new StoredArray(name, shape, element.isComplex(), blocks(dataset, shape, element)));
  }

  private StoredArray.Blocks blocks(DatasetBase dataset, Shape shape, Element element) {
    if (dataset instanceof ChunkedDataset chunked) {
      return new Hdf5Chunks(chunked, element);
    }
    StoredArray.Runs runs =
        (index, count, target, offset) -> {
          checkWritten(dataset);
          if (dataset instanceof ContiguousDataset contiguous) {
            long start = contiguous.getDataAddress() + dataset.getHdfFile().getUserBlockSize();
            values(start, element).read(index, count, target, offset);
          } else {
            element.decode(
                dataset.getDataBuffer(), (int) index * element.bytes(), count, target, offset);
          }
        };
    return StoredArray.sequential("", shape, element.isComplex(), runs).blocks();
  }

  /** Only one array of a file is ever read, so one stream serves. */
  private StreamedValues values(long start, Element element) {
    if (values == null) {
      values = arrays.own(new StreamedValues(() -> Files.newInputStream(file), start, element));
    }
    return values;
  }

  private static void checkWritten(DatasetBase dataset) {
    if (dataset.isEmpty()) {
      throw new InputException(
          "has no values of its own in " + dataset.getPath() + "; save the array again");
    }
  }

  private static @Nullable Element element(DataType type) {
    if (type instanceof FloatingPoint number) {
      return real(Scalar.of('f', type.getSize()), number.getByteOrder());
    }
    if (type instanceof FixedPoint number && number.getBitOffset() == 0) {
      return real(Scalar.of(number.isSigned() ? 'i' : 'u', type.getSize()), number.getByteOrder());
    }
    if (type instanceof EnumDataType && type.getSize() == 1) {
      // This is how h5py stores a boolean mask.
      return Element.real(Scalar.UINT8, ByteOrder.LITTLE_ENDIAN);
    }
    return type instanceof CompoundDataType compound ? complex(compound) : null;
  }

  private static @Nullable Element real(@Nullable Scalar scalar, ByteOrder order) {
    return scalar == null ? null : Element.real(scalar, order);
  }

  /** A pair of like numbers, named r and i by h5py, real and imag by MATLAB. */
  private static @Nullable Element complex(CompoundDataType type) {
    List<CompoundDataMember> members = type.getMembers();
    CompoundDataMember real = member(members, REAL_NAMES);
    CompoundDataMember imaginary = member(members, IMAGINARY_NAMES);
    if (members.size() != 2 || real == null || imaginary == null) {
      return null;
    }
    Element part = element(real.getDataType());
    if (part == null || part.isComplex() || !part.equals(element(imaginary.getDataType()))) {
      return null;
    }
    return new Element(
        part.scalar(), part.order(), type.getSize(), real.getOffset(), imaginary.getOffset());
  }

  private static @Nullable CompoundDataMember member(
      List<CompoundDataMember> members, Set<String> names) {
    return members.stream()
        .filter(member -> names.contains(member.getName().toLowerCase(Locale.ROOT)))
        .findFirst()
        .orElse(null);
  }
}
