package org.dhmbir.io;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COMPRESSION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_DESCRIPTION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_LENGTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_WIDTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_RESOLUTION_UNIT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_ROWS_PER_STRIP;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLE_FORMAT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_STRIP_BYTE_COUNTS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_STRIP_OFFSETS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_X_RESOLUTION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_Y_RESOLUTION;
import static javax.imageio.plugins.tiff.TIFFTag.TIFF_ASCII;
import static javax.imageio.plugins.tiff.TIFFTag.TIFF_LONG;
import static javax.imageio.plugins.tiff.TIFFTag.TIFF_RATIONAL;
import static javax.imageio.plugins.tiff.TIFFTag.TIFF_SHORT;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * A float TIFF laid out as ImageJ's own, whose encoder cannot be fed frame by frame: the first
 * directory, all planes in a row, then the other directories. Beyond 4 GB those are left out, as
 * ImageJ does; it and tifffile read such files by their description.
 */
record TiffEncoding(StackInfo info) implements Encoding {
  private static final int FIRST_DIRECTORY = 8;
  private static final int ENTRIES = 14;
  private static final int DIRECTORY_BYTES = 2 + 12 * ENTRIES + 4;
  private static final int RESOLUTIONS = 192;
  private static final int DESCRIPTION = RESOLUTIONS + 16;
  private static final int PIXELS = 512;
  private static final long LARGEST_OFFSET = 0xffffffffL;

  @Override
  public void begin(Sink sink) throws IOException {
    int pages = info.frames() * info.parts();
    long tail = PIXELS + pages * info.planeBytes();
    int directories = tail + (long) pages * DIRECTORY_BYTES > LARGEST_OFFSET ? 1 : pages;
    ByteBuffer header = Encoding.buffer(PIXELS);
    header.put((byte) 'I').put((byte) 'I').putShort((short) 42).putInt(FIRST_DIRECTORY);
    header.put(directory(0, directories > 1 ? tail : 0).array());
    header.position(RESOLUTIONS);
    putResolution(header, info.pixelWidthUm());
    putResolution(header, info.pixelHeightUm());
    sink.put(0, header.put(description()));
    for (int page = 1; page < directories; page++) {
      long next = tail + (long) page * DIRECTORY_BYTES;
      sink.put(next - DIRECTORY_BYTES, directory(page, page + 1 < directories ? next : 0));
    }
  }

  private boolean isCalibrated() {
    return info.pixelWidthUm() > 0 && info.pixelHeightUm() > 0;
  }

  /** Pixels per micrometre, as the fraction with the most digits that fits. */
  private void putResolution(ByteBuffer header, double pixelUm) {
    double size = isCalibrated() ? pixelUm : 1;
    double pixels = Math.max(1, Math.floor(Integer.MAX_VALUE / Math.max(1, size)));
    header.putInt((int) pixels).putInt((int) Math.max(1, Math.rint(pixels * size)));
  }

  private byte[] description() {
    int pages = info.frames() * info.parts();
    String text =
        "ImageJ=1.54p\n"
            + (pages > 1 ? "images=" + pages + "\n" : "")
            + (info.complex() ? "channels=2\nhyperstack=true\nmode=grayscale\n" : "")
            + (info.frames() > 1 ? "frames=" + info.frames() + "\n" : "")
            + (isCalibrated() ? "unit=micron\n" : "")
            + "\0";
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  private ByteBuffer directory(int page, long next) {
    long[][] entries = {
      {TAG_IMAGE_WIDTH, TIFF_LONG, 1, info.width()},
      {TAG_IMAGE_LENGTH, TIFF_LONG, 1, info.height()},
      {TAG_BITS_PER_SAMPLE, TIFF_SHORT, 1, Float.SIZE},
      {TAG_COMPRESSION, TIFF_SHORT, 1, 1},
      {TAG_PHOTOMETRIC_INTERPRETATION, TIFF_SHORT, 1, 1},
      {TAG_IMAGE_DESCRIPTION, TIFF_ASCII, description().length, DESCRIPTION},
      {TAG_STRIP_OFFSETS, TIFF_LONG, 1, PIXELS + page * info.planeBytes()},
      {TAG_SAMPLES_PER_PIXEL, TIFF_SHORT, 1, 1},
      {TAG_ROWS_PER_STRIP, TIFF_LONG, 1, info.height()},
      {TAG_STRIP_BYTE_COUNTS, TIFF_LONG, 1, info.planeBytes()},
      {TAG_X_RESOLUTION, TIFF_RATIONAL, 1, RESOLUTIONS},
      {TAG_Y_RESOLUTION, TIFF_RATIONAL, 1, RESOLUTIONS + 8},
      {TAG_RESOLUTION_UNIT, TIFF_SHORT, 1, 1},
      {TAG_SAMPLE_FORMAT, TIFF_SHORT, 1, 3},
    };
    ByteBuffer directory = Encoding.buffer(DIRECTORY_BYTES).putShort((short) ENTRIES);
    for (long[] entry : entries) {
      directory.putShort((short) entry[0]).putShort((short) entry[1]);
      directory.putInt((int) entry[2]).putInt((int) entry[3]);
    }
    return directory.putInt((int) next);
  }

  @Override
  public void frame(Sink sink, int index, float[] values) throws IOException {
    for (int part = 0; part < info.parts(); part++) {
      ByteBuffer plane = Encoding.buffer(info.planeBytes());
      for (int i = part; i < values.length; i += info.parts()) {
        plane.putFloat(values[i]);
      }
      sink.put(PIXELS + ((long) index * info.parts() + part) * info.planeBytes(), plane);
    }
  }
}
