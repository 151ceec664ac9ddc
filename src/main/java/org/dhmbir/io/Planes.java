package org.dhmbir.io;

import java.io.IOException;

/**
 * A sequence of images of one size, before it is known which of them make up a frame.
 *
 * @param channels how many consecutive planes may belong together
 */
record Planes(
    int width, int height, int count, int channels, Content content, Planes.Source source) {
  /** What the file says of the planes. */
  enum Content {
    /** Complex values, two floats each. */
    COMPLEX,
    /** The channels are colours, and perhaps transparency. */
    COLOUR,
    /** The channels lie as colours would, but may be frames. */
    PERHAPS_COLOUR,
    /** Nothing but that they are real. */
    REAL
  }

  /** Reads planes. */
  @FunctionalInterface
  interface Source {
    /** A new array of a plane's values, row after row. */
    float[] read(int index) throws IOException;
  }
}
