package org.dhmbir.prepare;

import org.dhmbir.control.Job;
import org.jspecify.annotations.Nullable;

/** The source that suits the first frame of an input. All later ones must be of its kind. */
public final class AnySource implements FieldSource {
  private final CameraSettings camera;
  private FrameSet.@Nullable Form form;
  private @Nullable FieldSource source;

  /** Waits for the first frame. */
  public AnySource(CameraSettings camera) {
    this.camera = camera;
  }

  @Override
  public Recording record(FrameSet frames, Job job) {
    frames.form().mustMatch(form == null ? frames.form() : form);
    FieldSource chosen = source;
    if (chosen == null) {
      chosen = frames.form().real() ? new FrameDemodulator(camera) : new StoredFields(camera);
    }
    Recording recording = chosen.record(frames, job);
    source = chosen;
    form = frames.form();
    return recording;
  }

  @Override
  public boolean isSettled() {
    return source != null && source.isSettled();
  }
}
