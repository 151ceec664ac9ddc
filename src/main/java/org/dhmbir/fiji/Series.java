package org.dhmbir.fiji;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.util.Collection;
import java.util.List;
import net.imglib2.Dimensions;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.view.Views;
import org.dhmbir.control.Heap;

/** Collects frames into an image with a time axis, and two channels if they are complex. */
final class Series {
  /** The labels of a field's two slices. */
  static final List<String> PARTS = List.of("real", "imaginary");

  private final ImageStack stack = new ImageStack();
  private final DisplayStyle style;
  private int channels = 1;
  private int slices = 1;

  Series(DisplayStyle style) {
    this.style = style;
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

  /** Adds a frame: one plane if its pixels are real, else two, for each of its slices. */
  Series add(RandomAccessibleInterval<? extends ComplexType<?>> frame) {
    slices = frame.numDimensions() > 2 ? (int) frame.dimension(2) : 1;
    for (int z = 0; z < slices; z++) {
      RandomAccessibleInterval<? extends ComplexType<?>> plane =
          frame.numDimensions() > 2 ? Views.hyperSlice(frame, 2, frame.min(2) + z) : frame;
      if (Planes.isReal(plane)) {
        add(Planes.processor(plane));
      } else {
        add(Planes.processor(plane), Planes.imaginary(plane));
      }
    }
    return this;
  }

  /** Whether a frame has the shape of those before it. */
  boolean fits(Dimensions frame) {
    return stack.size() == 0
        || (frame.dimension(0) == stack.getWidth()
            && frame.dimension(1) == stack.getHeight()
            && (frame.numDimensions() > 2 ? frame.dimension(2) : 1) == slices);
  }

  /** Given series with one frame each, refuses at once to go on if the rest cannot fit. */
  static void checkRoom(int frames, Collection<Series> series) {
    long needed = frames * series.stream().mapToLong(Series::bytes).sum();
    Heap.require(
        "holding " + frames + " frames",
        (double) needed,
        "take a range of frames, open the file as a virtual stack, use DH-MBIR Batch");
  }

  private long bytes() {
    return (long) stack.getBitDepth()
        / Byte.SIZE
        * stack.getWidth()
        * stack.getHeight()
        * stack.size();
  }

  ImagePlus image(String title) {
    ImagePlus image = present(title, stack, channels, style);
    image.setDimensions(channels, slices, stack.size() / channels / slices);
    return image;
  }

  /** An image of a stack that holds the channels of each frame in turn. */
  static ImagePlus present(String title, ImageStack stack, int channels, DisplayStyle style) {
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(channels, 1, stack.size() / channels);
    image.setOpenAsHyperStack(stack.size() > 1);
    style.apply(image.getProcessor());
    if (stack.size() > 1) {
      image.getStack().setColorModel(image.getProcessor().getColorModel());
    }
    return image;
  }
}
