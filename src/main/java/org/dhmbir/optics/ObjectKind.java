package org.dhmbir.optics;

/** How an object scatters light. */
public enum ObjectKind {
  /** Into speckle. */
  ROUGH,
  /** Without speckle, as a microscope's specimen does. */
  SMOOTH
}
