package org.dhmbir.fiji;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.util.Collection;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import org.dhmbir.control.InputException;

/** Collects frames into an image with a time axis, and two channels if they are complex. */
final class Series {
  /** The labels of a field's two slices. */
  static final List<String> PARTS = List.of("real", "imaginary");

  private final ImageStack stack = new ImageStack();
  private final Look look;
  private int channels = 1;

  Series(Look look) {
    this.look = look;
  }

  Series add(ImageProcessor plane) {
    stack.addSlice(plane);
    return this;
  }

  Series add(ImageProcessor real, ImageProcessor imaginary) {
    channels = PARTS.size();
    stack.addSlice(PARTS.get(0), real);
    stack.addSlice(PARTS.get(1), imaginary);
    return this;
  }

  /** Adds a frame: one plane if its pixels are real, else two. */
  Series add(RandomAccessibleInterval<? extends ComplexType<?>> frame) {
    return Planes.isReal(frame)
        ? add(Planes.processor(frame))
        : add(Planes.processor(frame), Planes.imaginary(frame));
  }

  /** Given series with one frame each, refuses at once to go on if the rest cannot fit. */
  static void checkRoom(int frames, Collection<Series> series) {
    long needed = frames * series.stream().mapToLong(Series::bytes).sum();
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new InputException(
          frames
              + " frames need "
              + (needed >> 20)
              + " MB and ImageJ has "
              + (heap >> 20)
              + " MB; raise Edit > Options > Memory & Threads, open the file as a virtual stack,"
              + " or use DH-MBIR Batch, which writes each result to disk");
    }
  }

  private long bytes() {
    return (long) stack.getBitDepth()
        / Byte.SIZE
        * stack.getWidth()
        * stack.getHeight()
        * stack.size();
  }

  ImagePlus image(String title) {
    return present(title, stack, channels, look);
  }

  /** An image of a stack that holds the channels of each frame in turn. */
  static ImagePlus present(String title, ImageStack stack, int channels, Look look) {
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(channels, 1, stack.size() / channels);
    image.setOpenAsHyperStack(stack.size() > 1);
    look.apply(image.getProcessor());
    if (stack.size() > 1) {
      image.getStack().setColorModel(image.getProcessor().getColorModel());
    }
    return image;
  }
}
