package org.dhmbir;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import org.dhmbir.control.Job;

/** Turns camera frames into fields. */
final class Camera {
  Camera(Settings settings) {}

  Demodulation demodulate(RandomAccessibleInterval<? extends ComplexType<?>> frame, Job job) {
    throw new UnsupportedOperationException();
  }
}
