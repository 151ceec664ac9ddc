package org.dhmbir.prepare.hologram;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dhmbir.control.InputException;

/**
 * The pixels from which phase steps are found. They lie at the same scattered places in every
 * frame, since a grid could keep step with the fringes.
 */
final class StepPixels {
  /** So many pixels of speckle give the steps to about 0.01 rad. */
  private static final int SAMPLES = 1 << 15;

  private final float[][] values;

  /** Along x and along y, whether a pixel lies before the frame's middle. */
  private final boolean[][] before = new boolean[2][SAMPLES];

  StepPixels(int frames) {
    values = new float[frames][SAMPLES];
  }

  /** Takes the pixels of one frame. */
  void take(int index, float[][] frame) {
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < SAMPLES; i++) {
      int y = random.nextInt(frame.length);
      int x = random.nextInt(frame[0].length);
      values[index][i] = frame[y][x];
      before[0][i] = 2 * x < frame[0].length;
      before[1][i] = 2 * y < frame.length;
    }
  }

  /** For each frame, the pixels that all frames have. */
  float[][] all() {
    float[][] all = finite(i -> true);
    if (all[0].length == 0) {
      throw new InputException(
          "the phase steps share no pixel that is not NaN or infinite; check how they were saved");
    }
    return all;
  }

  /** The same in one half of the frame, along x (axis 0) or y; there may be none. */
  float[][] half(int axis, boolean first) {
    return finite(i -> before[axis][i] == first);
  }

  private float[][] finite(IntPredicate wanted) {
    int[] kept =
        IntStream.range(0, SAMPLES)
            .filter(wanted)
            .filter(i -> Arrays.stream(values).allMatch(frame -> Float.isFinite(frame[i])))
            .toArray();
    float[][] finite = new float[values.length][kept.length];
    for (int k = 0; k < values.length; k++) {
      for (int i = 0; i < kept.length; i++) {
        finite[k][i] = values[k][kept[i]];
      }
    }
    return finite;
  }
}
