package org.dhmbir;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import org.dhmbir.control.Job;

/** From the caller's images to a result. */
final class Pipeline {
  static Pipeline separate(Settings settings) {
    return new Pipeline();
  }

  static Pipeline tracking(Settings settings) {
    return new Pipeline();
  }

  Reconstruction findPhase(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> looks, Job job) {
    throw new UnsupportedOperationException();
  }

  Reconstruction reconstruct(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> looks, Job job) {
    throw new UnsupportedOperationException();
  }
}
