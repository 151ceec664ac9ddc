package org.dhmbir.io;

/**
 * What a user says about files that can be read in more than one way.
 *
 * @param input what real-valued planes stand for
 * @param variable the array to take from a file that holds several, or empty to find it
 * @param frameAxis where an array keeps its frames
 */
public record Reading(InputKind input, String variable, FrameAxis frameAxis) {
  /** Leaves everything to the file. */
  public static final Reading AUTO = new Reading(InputKind.AUTO, "", FrameAxis.AUTO);
}
