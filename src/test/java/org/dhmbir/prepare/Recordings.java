package org.dhmbir.prepare;

import java.util.List;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.Images;
import org.dhmbir.pipeline.Plan;

/** Recordings of frames that are held as rows. */
final class Recordings {
  private Recordings() {}

  static FrameSet frames(List<float[][]> frames) {
    return new FrameSet(frames.stream().map(frame -> Images.image(frame, 1)).toList());
  }

  static Recording of(List<float[][]> frames, Plan plan) {
    return new AnySource(plan.camera()).record(frames(frames), Job.SERIAL);
  }
}
