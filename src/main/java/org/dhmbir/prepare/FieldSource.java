package org.dhmbir.prepare;

import org.dhmbir.control.Job;

/** Turns the frames of one input into complex fields, in the plane in which they were recorded. */
public interface FieldSource {
  /** The fields of one result. */
  Recording record(FrameSet frames, Job job);

  /** Whether later calls change nothing here, so that several threads may call at once. */
  boolean isSettled();
}
