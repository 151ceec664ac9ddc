package org.dhmbir.control;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/**
 * Follows a computation and can stop it. Override what you need; every call comes on the thread
 * that started the computation.
 */
public interface Monitor {
  /** Watches nothing and never cancels. */
  Monitor NONE = new Monitor() {};

  /**
   * Receives progress.
   *
   * @param fraction the share of the work that is done, from 0 to 1
   * @param stage a few words on what is running
   */
  default void progress(double fraction, String stage) {}

  /**
   * Is asked at every iteration whether to stop.
   *
   * @return true to end the computation with a {@link java.util.concurrent.CancellationException}
   */
  default boolean cancelled() {
    return false;
  }

  /**
   * Is asked whenever an intermediate image could be made, since making one takes time.
   *
   * @return true to receive it through {@link #preview}
   */
  default boolean wantsPreview() {
    return false;
  }

  /**
   * Receives the image as it comes into focus.
   *
   * @param image intensity in arbitrary units; its size may differ from the result's
   */
  default void preview(RandomAccessibleInterval<FloatType> image) {}
}
