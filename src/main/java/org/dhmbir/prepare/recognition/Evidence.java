package org.dhmbir.prepare.recognition;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.prepare.pupil.DefocusFinder;
import org.dhmbir.prepare.pupil.PupilPower;
import org.jspecify.annotations.Nullable;

/**
 * The measures of one recording, which can be sharpened in rounds. A curvature in the recorded
 * plane blurs its transform, and one in the transform blurs the recorded plane; each round takes
 * one of them out, so that both readings are judged at their best.
 */
public final class Evidence {
  /**
   * The round before any curvature is sought, the one for the transform, and the one for the field.
   */
  public static final int ROUNDS = 3;

  /** More looks than this change no call. */
  private static final int MOST_LOOKS = 4;

  private final List<ComplexGrid> fields;
  private final boolean fromCamera;
  private final Aperture all;
  private final Job job;
  private List<ComplexGrid> transforms;
  private Quadratic curvature = Quadratic.ZERO;
  private int round;
  private @Nullable Graininess graininess;
  private @Nullable PlaneStructure recorded;
  private @Nullable PlaneStructure transformed;

  /** Takes over the fields of a recording, which may hold NaN. */
  public Evidence(List<ComplexGrid> looks, boolean fromCamera, Job job) {
    this.fromCamera = fromCamera;
    this.job = job;
    fields = List.copyOf(looks.subList(0, Math.min(looks.size(), MOST_LOOKS)));
    all = Aperture.full(fields.get(0).width(), fields.get(0).height());
    for (ComplexGrid field : fields) {
      PupilPower.mask(field, all, 1);
      double power = Grids.mean(field.power());
      PupilPower.mask(field, all, power > 0 ? (float) (1 / Math.sqrt(power)) : 1);
    }
    transforms = transformed(fields, /* inverse= */ false);
  }

  private List<ComplexGrid> transformed(List<ComplexGrid> grids, boolean inverse) {
    Fft2 fft = new Fft2(all.width(), all.height(), job.workers());
    List<ComplexGrid> copies = grids.stream().map(ComplexGrid::copy).toList();
    copies.forEach(inverse ? fft::inverse : fft::forward);
    return copies;
  }

  /** The rounds that have been run. */
  public int round() {
    return round;
  }

  /** Runs the next round, unless all are done. */
  public boolean sharpen() {
    if (round == ROUNDS - 1) {
      return false;
    }
    job.checkpoint((double) ++round / ROUNDS);
    if (round == 1) {
      sharpenTransform();
    } else {
      sharpenField();
    }
    return true;
  }

  private void sharpenTransform() {
    curvature = curvatureOf(fields);
    if (!curvature.isFlat()) {
      fields.forEach(field -> curvature.removeFrom(field, job.workers()));
      transforms = transformed(fields, /* inverse= */ false);
      graininess = null;
      recorded = null;
      transformed = null;
    }
  }

  private void sharpenField() {
    int dx = isCentred() ? 0 : all.width() / 2;
    int dy = isCentred() ? 0 : all.height() / 2;
    // The finder expects the middle of the image at the origin.
    List<ComplexGrid> pupils =
        transformed(
                fields.stream()
                    .map(f -> f.rolled(-(all.width() / 2), -(all.height() / 2)))
                    .toList(),
                false)
            .stream()
            .map(pupil -> pupil.rolled(dx, dy))
            .toList();
    Quadratic defocus = curvatureOf(pupils);
    if (!defocus.isFlat()) {
      structureOfTransform();
      transforms =
          transforms.stream()
              .map(
                  transform -> {
                    ComplexGrid pupil = transform.rolled(dx, dy);
                    defocus.removeFrom(pupil, job.workers());
                    return pupil.rolled(-dx, -dy);
                  })
              .toList();
      graininess =
          Graininess.of(
              transformed(transforms.subList(0, 1), true).get(0), transforms.get(0), job.workers());
      recorded = null;
    }
  }

  private Quadratic curvatureOf(List<ComplexGrid> grids) {
    return new DefocusFinder(new Problem(grids, all, OptionalDouble.empty()), job.part(1, 1))
        .find(List.of());
  }

  /** The curvature of the recorded field that blurs its transform; flat before the first round. */
  public Quadratic curvature() {
    return curvature;
  }

  /**
   * Whether the transform has its light in the middle of the array, as that of an image does which
   * was made from a centred pupil. Any other has it about zero frequency, in the corners.
   */
  public boolean isCentred() {
    return !fromCamera && Centring.isCentred(transforms.get(0));
  }

  /** How the brightness of the transform varies. */
  public PlaneStructure structureOfTransform() {
    if (transformed == null) {
      transformed = PlaneStructure.ofTransform(fields, isCentred(), job.workers());
    }
    return transformed;
  }

  /** What tells a smooth specimen from speckle. */
  public double[] objectFeatures() {
    if (graininess == null) {
      graininess = Graininess.of(fields.get(0), transforms.get(0), job.workers());
    }
    return joined(graininess.features(), new double[] {fromCamera ? 1 : 0});
  }

  /** What tells an image from a pupil. */
  public double[] domainFeatures() {
    return joined(
        structureOfField().features(), structureOfTransform().features(), new double[] {round, 0});
  }

  /**
   * The same as if the planes were exchanged, and marked so. What makes a pupil is much the same in
   * either plane, so a fit learns from these too.
   */
  public double[] exchangedFeatures() {
    return joined(
        structureOfTransform().features(), structureOfField().features(), new double[] {round, 1});
  }

  /** Whether either plane differs from even speckle, without which nothing tells them apart. */
  public boolean hasStructure() {
    return structureOfField().isUneven() || structureOfTransform().isUneven();
  }

  /** How the brightness of the recorded plane varies. */
  public PlaneStructure structureOfField() {
    if (recorded == null) {
      recorded = PlaneStructure.ofRecorded(transforms, job.workers());
    }
    return recorded;
  }

  private static double[] joined(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }
}
