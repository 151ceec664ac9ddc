package org.dhmbir.prepare;

import java.util.Optional;
import org.dhmbir.control.Heap;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Images;
import org.dhmbir.numerics.NamedImage;
import org.dhmbir.optics.Crop;
import org.dhmbir.prepare.hologram.Exposure;
import org.dhmbir.prepare.hologram.ReferencePattern;
import org.dhmbir.prepare.hologram.SensorLayout;

/** Reads the frames of one camera: the part with the hologram, less the reference's own pattern. */
final class FrameReader {
  private final SensorLayout layout;
  private final Optional<ReferencePattern> reference;

  /** Finds the layout in the pixels of a frame, which are left unchanged. */
  FrameReader(CameraSettings settings, float[][] first, Optional<Crop> crop, Job job) {
    layout = new SensorLayout(first, crop, settings.channel());
    settings.background().ifPresent(image -> layout.mustFit("background", image));
    reference = settings.reference().map(image -> pattern(image, job));
  }

  private ReferencePattern pattern(NamedImage image, Job job) {
    layout.mustFit("reference", image);
    try {
      return new ReferencePattern(
          layout.hologram(Grids.copy(image.pixels()), job.workers()), job.workers());
    } catch (InputException e) {
      throw new InputException("reference " + image.name() + ": " + e.getMessage(), e);
    }
  }

  /** All pixels of a frame, in units of {@code unit}. */
  static float[][] pixels(FrameSet frames, int index, double unit, Job job) {
    Heap.requireForFrame(frames.form().width(), frames.form().height());
    job.checkpoint(0);
    float[][] pixels = Images.real(frames.get(index), unit);
    job.checkpoint(0);
    return pixels;
  }

  SensorLayout layout() {
    return layout;
  }

  /** The fringes in a frame's pixels, which are used up. */
  Exposure expose(float[][] pixels, Job job) {
    Exposure frame = new Exposure(layout.hologram(pixels, job.workers())).requireContrast();
    job.checkpoint(0);
    reference.ifPresent(pattern -> pattern.removeFrom(frame, job.workers()));
    return lit(frame);
  }

  /** Gives a frame the light of the reference beam alone, if that is known. */
  Exposure lit(Exposure frame) {
    reference.ifPresent(pattern -> frame.lightAs(pattern.exposure()));
    return frame;
  }
}
