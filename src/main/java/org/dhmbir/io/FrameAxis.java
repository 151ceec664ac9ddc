package org.dhmbir.io;

/** Where the frames of an array with three or more axes are. */
public enum FrameAxis {
  /** Decided from the shape and the file's format. */
  AUTO,
  /** (frames, rows, columns), as is usual in NumPy. */
  FIRST,
  /** (rows, columns, frames), as is usual in MATLAB. */
  LAST;

  @Override
  public String toString() {
    return Choices.label(this);
  }
}
