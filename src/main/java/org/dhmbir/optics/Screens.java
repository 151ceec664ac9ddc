package org.dhmbir.optics;

import java.util.List;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Phasors;

/** The phase error between the object and the pupil, as a list of screens. */
public final class Screens {
  private final List<Screen> screens;

  private Screens(List<Screen> screens) {
    this.screens = screens;
  }

  /** One screen in the pupil, of the field's size. */
  public static Screens atPupil(float[][] phase) {
    return new Screens(List.of(new Screen(0, phase)));
  }

  /** The screens, from the pupil outwards. */
  public List<Screen> list() {
    return screens;
  }

  /** Whether one phase in the pupil is the whole error. */
  public boolean isAtPupil() {
    return screens.size() == 1 && screens.get(0).shear() == 0;
  }

  /**
   * The error in the pupil, as seen from the middle of the lit scene: unwrapped radians of the
   * field's size, without piston and least-squares tilt, and zero outside the aperture.
   */
  public float[][] pupilPhase() {
    return screens.get(0).phase();
  }

  /** A new field: what the pupil would have received through vacuum. */
  public ComplexGrid undo(ComplexGrid pupil, Workers workers) {
    float[][] phase = pupilPhase();
    ComplexGrid corrected = new ComplexGrid(pupil.width(), pupil.height());
    float[] cos = new float[pupil.width()];
    float[] sin = new float[pupil.width()];
    for (int y = 0; y < phase.length; y++) {
      Phasors.of(phase[y], cos, sin);
      Phasors.correct(pupil, y, cos, sin, corrected);
    }
    return corrected;
  }
}
