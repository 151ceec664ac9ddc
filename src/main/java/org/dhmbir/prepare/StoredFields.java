package org.dhmbir.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dhmbir.control.Heap;
import org.dhmbir.control.Job;
import org.dhmbir.diagnose.Warnings;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Images;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.FrameSize;
import org.dhmbir.optics.Sampling;

/** The source for an input that is complex already. */
final class StoredFields implements FieldSource {
  private final CameraSettings camera;

  StoredFields(CameraSettings camera) {
    this.camera = camera;
  }

  @Override
  public Recording record(FrameSet frames, Job job) {
    int width = frames.form().width();
    int height = frames.form().height();
    Heap.requireForFields(width, height, frames.count());
    double unit = Images.unit(frames.get(0));
    FrameSize spanned = camera.sampling().orElseGet(() -> new FrameSize(width, height));
    return new Recording(
        domain ->
            (curvature, part) -> {
              List<ComplexGrid> fields = new ArrayList<>();
              for (int i = 0; i < frames.count(); i++) {
                part.checkpoint(0);
                fields.add(Images.complex(frames.get(i), unit));
                curvature.removeFrom(fields.get(i), part.workers());
              }
              return fields;
            },
        unit,
        new Sampling(Domain.PUPIL, spanned.width(), spanned.height(), width, height),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        List.of(),
        camera.isGiven() ? List.of(Warnings.NOT_A_FRAME) : List.of());
  }

  @Override
  public boolean isSettled() {
    return true;
  }
}
