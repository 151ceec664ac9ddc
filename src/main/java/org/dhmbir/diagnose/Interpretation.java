package org.dhmbir.diagnose;

import org.dhmbir.optics.Correction;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.ObjectKind;

/**
 * What the data were taken for, whether that was given or found.
 *
 * @param domain the plane of the data
 * @param object how the object scatters
 * @param correction what was taken out
 */
public record Interpretation(Domain domain, ObjectKind object, Correction correction) {
  /** What was recorded, in plain words. */
  public static String describe(Domain domain, ObjectKind object) {
    if (object == ObjectKind.SMOOTH) {
      return "smooth specimen";
    }
    return "rough object, recorded "
        + (domain == Domain.IMAGE ? "in an image plane" : "in the pupil");
  }

  /** What was recorded and what was corrected, in plain words. */
  public String describe() {
    return describe(domain, object)
        + switch (correction) {
          case NONE -> ", not corrected";
          case FOCUS -> ", refocused";
          case PUPIL -> ", one screen";
          case PATH -> ", several screens";
        };
  }
}
