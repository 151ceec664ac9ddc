package org.dhmbir.estimate.paper;

/** What the line searches share. */
final class Newton {
  /** Ends a search that meets a multiple root, where each step gains only a third. */
  static final int MOST_STEPS = 100;

  private Newton() {}

  /** Takes one step for a row of unknowns, and leaves that step in {@code value}. */
  static void step(float[] unknown, float[] value, float[] derivative) {
    for (int i = 0; i < unknown.length; i++) {
      float step = value[i] / derivative[i];
      value[i] = step;
      unknown[i] -= step;
    }
  }
}
