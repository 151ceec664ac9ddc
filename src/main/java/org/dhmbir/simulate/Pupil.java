package org.dhmbir.simulate;

import org.dhmbir.optics.Aperture;

/** The shapes of a simulated pupil. Its width D is the shorter side of the frame. */
public enum Pupil {
  /** The paper's: the largest circle that fits. */
  CIRCLE,
  /** That circle with a central obscuration. */
  ANNULUS,
  /** Eighteen hexagons with thin gaps, around a missing one. */
  SEGMENTED,
  /** No stop: light reaches the whole frame. */
  FULL;

  /** The obscuration's diameter over D, as in a typical Cassegrain telescope. */
  private static final double OBSCURATION = 0.3;

  Aperture aperture(int width, int height) {
    Aperture circle = Aperture.inscribed(width, height);
    double cx = (width - 1) / 2.0;
    double cy = (height - 1) / 2.0;
    return switch (this) {
      case CIRCLE -> circle;
      case ANNULUS -> {
        Aperture hole = Aperture.circle(width, height, cx, cy, OBSCURATION * circle.diameter() / 2);
        yield new Aperture(width, height, (x, y) -> circle.contains(x, y) && !hole.contains(x, y));
      }
      case SEGMENTED -> new Aperture(width, height, new Segments(width, height)::reflects);
      case FULL -> Aperture.full(width, height);
    };
  }
}
