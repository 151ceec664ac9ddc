package org.dhmbir.prepare.hologram;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The sentences that warn about camera frames. Each starts with its topic and a colon. */
public final class FrameWarnings {
  static final String BLANK =
      "no fringes: the frame holds only noise and smooth light; check the exposure, and that both beams reach the camera and are coherent";
  static final String ON_AXIS =
      "no fringes: all of the frame's detail lies around zero frequency, as in an in-line hologram or a plain picture, so it has no sideband; tilt the reference beam, or record three or more phase steps and give frames steps";
  static final String PICKUP =
      "no fringes: the only periodic pattern is too faint for a hologram's, like a camera's pickup or JPEG blocks, so this is an in-line hologram or a plain picture; tilt the reference beam, or record phase steps and give frames steps, or give the sideband if the pattern is real";
  static final String EMPTY_WINDOW =
      "no fringes: no sideband stands out from the noise in the window; check that the frame is an off-axis hologram, or leave the sideband to be found";
  static final String STILL =
      "no steps: the fringes hardly move from frame to frame; check the phase shifter, or for an off-axis hologram give frames looks";
  static final String UNRELATED =
      "no steps: the frames are not one hologram at several phases, as the speckle or the object changes between them; give frames looks or independent";
  static final String ASSUMED_STEPS =
      "phase steps: the frames have too few fringes to measure the steps, which were taken as equal parts of a cycle; tilt the reference by a few fringes";
  static final String VARYING_STEPS =
      "phase steps: the steps differ across the frame, as when the mirror tilts while it moves, so parts of the picture are too dark and their phase is wrong; check the phase shifter, or for an off-axis hologram give frames independent";

  /** For frames that were not given as steps. */
  public static final String LIKE_STEPS =
      "phase steps: the frames are one hologram at several phases; give frames steps to combine them, which removes the zero order and the twin";

  private static final String OVERLAP =
      "overlapping orders: the sideband runs into the zero order or its twin, which veils the image; tilt the reference further, or give a smaller sideband";

  /** Clipping this share of the pixels puts visible harmonics into the spectrum. */
  private static final double SATURATED = 1e-3;

  private FrameWarnings() {}

  /** What is doubtful about a frame and its window. */
  public static List<String> of(Exposure frame, Tuning tuning) {
    List<String> warnings = new ArrayList<>();
    tuning.misfit().ifPresent(warnings::add);
    if (tuning.overlap() && tuning.misfit().isEmpty()) {
      warnings.add(OVERLAP);
    }
    if (frame.saturated() > SATURATED) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "saturation: %.1f %% of the pixels are saturated, which adds ghost images; shorten the exposure",
              100 * frame.saturated()));
    }
    return warnings;
  }
}
