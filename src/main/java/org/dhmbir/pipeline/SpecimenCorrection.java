package org.dhmbir.pipeline;

import org.dhmbir.control.Job;
import org.dhmbir.diagnose.Section;
import org.dhmbir.estimate.specimen.AngularSpectrum;
import org.dhmbir.estimate.specimen.Defocus;
import org.dhmbir.estimate.specimen.Fields;
import org.dhmbir.estimate.specimen.Polynomial;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.prepare.Recording;

/**
 * All that turns a recording of a smooth specimen into its field in focus, in the order of the
 * steps. The report keeps it, so that other data can take the same steps.
 *
 * @param reference the reference's tilt and curvature, in the field's samples
 * @param defocus what comes off the spectrum
 * @param level what then comes off the field to bring its background to 0
 * @param conjugated whether the result is the conjugate of that
 */
public record SpecimenCorrection(
    Quadratic reference, Defocus defocus, Polynomial level, boolean conjugated) implements Section {
  /** Its name in the report. */
  public static final String KEY = "specimen";

  @Override
  public String key() {
    return KEY;
  }

  /** The field in focus of a recording's first look, with nothing estimated. */
  ComplexGrid applyTo(Recording recording, Job job) {
    SpecimenField flat = SpecimenField.cut(recording, reference, job);
    ComplexGrid field =
        AngularSpectrum.refocus(flat.field(), recording.sampling(), defocus, job.workers());
    level.removeFrom(field);
    Fields.set(field, flat.gaps(), 0, 0);
    if (conjugated) {
      Grids.scale(field.im, -1);
    }
    return field;
  }
}
