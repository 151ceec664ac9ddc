package org.dhmbir.prepare;

import java.util.ArrayList;
import java.util.List;
import org.dhmbir.control.Job;
import org.dhmbir.diagnose.Section;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.prepare.pupil.PupilPower;

/**
 * How data from an image plane reach the pupil, where the model has them: as fft2(ifftshift(g)),
 * once the reference's curvature is off the image g.
 *
 * @param centred whether that transform has the pupil in its middle without a shift
 * @param reference the curvature, in the field's samples; left on, it would smear the pupil
 */
public record PupilMapping(boolean centred, Quadratic reference) implements Section {
  /** Its name in a report. */
  public static final String KEY = "pupilMapping";

  /** The mapping of a release that knew no curved reference. */
  public static PupilMapping flat(Recording recording, Job job) {
    return new PupilMapping(Recogniser.evidence(recording, job).isCentred(), Quadratic.ZERO);
  }

  @Override
  public String key() {
    return KEY;
  }

  /** The centred pupil fields of a recording in the image domain. NaN counts as dark. */
  public List<ComplexGrid> pupils(Recording recording, Job job) {
    int width = recording.sampling().width();
    int height = recording.sampling().height();
    Fft2 fft = new Fft2(width, height, job.workers());
    Aperture all = Aperture.full(width, height);
    List<ComplexGrid> fields = new ArrayList<>(recording.fields().without(reference, job));
    fields.replaceAll(
        image -> {
          PupilPower.mask(image, all, 1);
          ComplexGrid pupil = image.rolled(-(width / 2), -(height / 2));
          fft.forward(pupil);
          return centred ? pupil : pupil.rolled(width / 2, height / 2);
        });
    return fields;
  }
}
