package org.dhmbir.estimate.reflectance;

import java.util.ArrayList;
import java.util.List;

/**
 * Points far brighter than the speckle around them can be. A prior would smear them or change their
 * brightness, so they are taken out of the intensity and put back into the estimate.
 */
public final class Glints {
  /** A glint is 3 × 3 samples, and is compared with such blocks at this distance. */
  private static final int RING = 3;

  /** A single look's glint starts at this many times those blocks; less keeps speckle too. */
  private static final double CONTRAST = 10;

  private record Excess(int x, int y, float value) {}

  private final List<Excess> taken = new ArrayList<>();
  private final float[][] intensity;

  /** Takes the glints out of the mean of so many looks; they must be above its mean of 1. */
  public Glints(float[][] intensity, int looks) {
    this.intensity = intensity;
    float contrast = (float) (CONTRAST * (1 + 1 / Math.sqrt(looks)) / 2);
    for (int y = 0; y < intensity.length; y++) {
      float[] row = intensity[y];
      float[] above = intensity[Math.floorMod(y - RING, intensity.length)];
      float[] below = intensity[(y + RING) % intensity.length];
      for (int x = 0; x < row.length; x++) {
        if (row[x] > 1 && row[x] > contrast / 2 * (above[x] + below[x])) {
          examine(x, y, contrast);
        }
      }
    }
  }

  /** The brightest block counts, so that a thin line or a corner is no glint. */
  private void examine(int x, int y, float contrast) {
    float peak = intensity[y][x];
    float sum = 0;
    float brightest = 0;
    for (int side = -RING; side < RING; side++) {
      for (int turn = -1; turn <= 1; turn += 2) {
        float first = block(x + turn * side, y + turn * RING);
        float second = block(x + turn * RING, y - turn * side);
        sum += first + second;
        brightest = Math.max(brightest, Math.max(first, second));
      }
      if (peak <= contrast * brightest) {
        return;
      }
    }
    float share = Math.min(1, peak / (contrast * brightest) - 1);
    for (int i = 0; i < 9; i++) {
      int u = Math.floorMod(x + i % 3 - 1, intensity[0].length);
      int v = Math.floorMod(y + i / 3 - 1, intensity.length);
      float excess = share * (intensity[v][u] - sum / (8 * RING));
      intensity[v][u] -= excess;
      taken.add(new Excess(u, v, excess));
    }
  }

  private float block(int x, int y) {
    float sum = 0;
    for (int v = y - 1; v <= y + 1; v++) {
      float[] row = intensity[Math.floorMod(v, intensity.length)];
      for (int u = x - 1; u <= x + 1; u++) {
        sum += row[Math.floorMod(u, row.length)];
      }
    }
    return sum / 9;
  }

  /** Adds the glints to an estimate of what was left, and returns that. */
  public float[][] restore(float[][] estimate) {
    for (Excess excess : taken) {
      estimate[excess.y][excess.x] += Math.max(0, excess.value);
    }
    return estimate;
  }
}
