package org.dhmbir.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.diagnose.FrameCut;
import org.dhmbir.diagnose.PathSection;
import org.dhmbir.estimate.specimen.Fields;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Images;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Channel;
import org.dhmbir.optics.Crop;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.PhaseDifference;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Sampling;
import org.dhmbir.optics.Screens;
import org.dhmbir.optics.Sideband;
import org.dhmbir.prepare.AnySource;
import org.dhmbir.prepare.CameraSettings;
import org.dhmbir.prepare.FrameSet;
import org.dhmbir.prepare.PupilMapping;
import org.dhmbir.prepare.Recording;
import org.dhmbir.prepare.pupil.PupilPower;
import org.jspecify.annotations.Nullable;

/** Corrects other data as a stored result's input was corrected. It estimates nothing. */
public final class Applier {
  static final String NOT_FOCUSED =
      "result not focused: the stored result did not come into focus, so it will hardly correct other data; see its warnings";

  private final StoredResult result;
  private final List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> phases;
  private final List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> screens;

  /** For each result the first of its planes among the screens, and last their number. */
  private final int[] firstScreen;

  private @Nullable Optics latest;

  /** One result's pupil: where it is open, the curvature of its phase, and its screens. */
  private record Optics(int frame, Aperture aperture, Quadratic curvature, Screens screens) {}

  /**
   * Prepares for a result, whose planes are fetched when they are needed.
   *
   * @param phases the planes of STEM-phase; a smooth specimen needs none
   * @param screens the planes of STEM-screens, if there is one
   */
  public Applier(
      StoredResult result,
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> phases,
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> screens) {
    this.result = result;
    this.phases = phases;
    this.screens = screens;
    firstScreen = new int[result.count() + 1];
    for (int i = 0; i < result.count(); i++) {
      firstScreen[i + 1] = firstScreen[i] + screenCount(result, i);
    }
    int listed = firstScreen[result.count()];
    if (listed > 0 && screens.size() != listed) {
      throw new InputException(
          "the report lists %s screens, but there are %s; give the screens of the same result"
              .formatted(listed, screens.size()));
    }
    if (!result.isSmooth()
        && (phases.size() != result.count()
            || phases.get(0).dimension(0) != result.width()
            || phases.get(0).dimension(1) != result.height())) {
      throw new InputException(
          "the phase is not the report's, which has %s plane(s) of %s by %s; give the phase of the same result"
              .formatted(result.count(), result.width(), result.height()));
    }
  }

  static int screenCount(StoredResult result, int frame) {
    return result
        .section(frame, PathSection.KEY, PathSection.class)
        .map(path -> path.screens().size())
        .orElse(0);
  }

  /** The report. */
  public StoredResult result() {
    return result;
  }

  /** How many images {@link #run} gives: one for each frame, or one for all phase steps. */
  public int imageCount(int frames, boolean real, Plan plan) {
    // A single frame has no field in a window that holds the zero order.
    boolean onAxis =
        result
            .sideband(0)
            .filter(w -> 2 * Math.abs(w.x()) < w.width() && 2 * Math.abs(w.y()) < w.height())
            .isPresent();
    boolean steps =
        plan.get(Setting.FRAMES) == Setting.FrameMode.STEPS
            || (onAxis && result.setting(Setting.FRAMES).equals("steps"));
    return real && steps ? 1 : frames;
  }

  /**
   * Corrects frames. As many as the report has results each take their own; otherwise all take the
   * last.
   *
   * @param plan of which the reference, the background and the threads matter, and the other
   *     settings for camera frames if the result came from a complex field
   * @return what is doubtful, a sentence each
   */
  public List<String> run(
      List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> frames,
      Plan plan,
      Job job,
      ObjIntConsumer<RandomAccessibleInterval<ComplexFloatType>> sink) {
    if (frames.isEmpty()) {
      throw new InputException("the input has no frames; give at least one");
    }
    RandomAccessibleInterval<? extends ComplexType<?>> first = Images.onlyPlane(frames.get(0));
    int count = imageCount(frames.size(), Images.isReal(first), plan);
    boolean steps = count < frames.size();
    Set<String> warnings = new LinkedHashSet<>();
    if (count != result.count() && result.count() > 1) {
      warnings.add(
          "several results: the report has %s and the input %s frame(s), so the last result corrected them all"
              .formatted(result.count(), count));
    }
    Map<Optional<Sideband>, AnySource> sources = new HashMap<>();
    for (int i = 0; i < count; i++) {
      Job part = job.part((double) i / count, (i + 1.0) / count, "Correcting");
      part.checkpoint(0);
      int frame = count == result.count() ? i : result.count() - 1;
      AnySource source =
          sources.computeIfAbsent(
              result.sideband(frame), w -> new AnySource(cutAsStored(plan, frame, first, steps)));
      Recording recording =
          source.record(new FrameSet(steps ? frames : frames.subList(i, i + 1)), part);
      sink.accept(Images.image(correct(recording, frame, part), recording.unit()), i);
      warnings.addAll(recording.warnings());
      if (!result.isFocused(frame)) {
        warnings.add(NOT_FOCUSED);
      }
    }
    return List.copyOf(warnings);
  }

  /** The settings that leave nothing about the field's grid to be found. */
  private CameraSettings cutAsStored(
      Plan given,
      int frame,
      RandomAccessibleInterval<? extends ComplexType<?>> data,
      boolean steps) {
    if (result.isSmooth()
        && result.used(Setting.BACKGROUND)
        && given.get(Setting.BACKGROUND).isEmpty()) {
      throw new InputException(
          "the result was divided by the background %s; give that background, or a newer one"
              .formatted(result.setting(Setting.BACKGROUND)));
    }
    int width = (int) data.dimension(0);
    int height = (int) data.dimension(1);
    Optional<Sideband> window = result.sideband(frame);
    Optional<Crop> stored = result.section(frame, FrameCut.KEY, FrameCut.class).map(FrameCut::crop);
    Plan plan =
        given.with(Setting.FRAMES, steps ? Setting.FrameMode.STEPS : Setting.FrameMode.INDEPENDENT);
    if (!Images.isReal(data)) {
      // A field that was demodulated from such a frame has been cropped already.
      boolean whole = width == result.width() && height == result.height();
      Crop all = new Crop(0, 0, width, height);
      Crop crop = whole || window.isPresent() ? all : stored.orElse(all);
      return plan.with(Setting.CROP, Optional.of(crop)).camera();
    }
    if (window.isEmpty()) {
      if (given.get(Setting.SIDEBAND).isEmpty()) {
        throw new InputException(
            "this is a camera frame, but the result came from a complex field; give the sideband that the field was cut with");
      }
      return plan.camera();
    }
    Crop crop = stored.orElseGet(() -> new Crop(0, 0, width, height));
    if (!result.spans(crop.width(), crop.height())) {
      throw new InputException(
          "this frame is %s by %s, which the result's was not; give frames of the same camera and size"
              .formatted(width, height));
    }
    for (Channel colour : Channel.values()) {
      if (colour.name().equalsIgnoreCase(result.setting(Setting.CHANNEL))) {
        plan = plan.with(Setting.CHANNEL, Optional.of(colour));
      }
    }
    // The report has the window as it was cut; on axis only the setting tells the twins apart.
    boolean twin = result.setting(Setting.TWIN).equals("true");
    return plan.with(Setting.CROP, Optional.of(crop))
        .with(Setting.SIDEBAND, twin ? window.map(Sideband::twin) : window)
        .with(Setting.TWIN, twin)
        .camera();
  }

  private ComplexGrid correct(Recording data, int frame, Job job) {
    Sampling sampling = data.sampling();
    if (sampling.width() != result.width() || sampling.height() != result.height()) {
      throw new InputException(
          "the field is %s by %s, but the result's is %s by %s; give data of the same size"
              .formatted(sampling.width(), sampling.height(), result.width(), result.height()));
    }
    Recording recording = data.in(result.domain());
    if (result.isSmooth()) {
      return result
          .section(frame, SpecimenCorrection.KEY, SpecimenCorrection.class)
          .orElseThrow(() -> StoredResult.damaged(SpecimenCorrection.KEY, null))
          .applyTo(recording, job);
    }
    ComplexGrid image = focus(recording, frame, job);
    recording.ofBackground().ifPresent(empty -> Fields.divide(image, focus(empty, frame, job)));
    return image;
  }

  /** fftshift(ifft2(y′)), where y′ is what the aperture would have received through vacuum. */
  private ComplexGrid focus(Recording recording, int frame, Job job) {
    Optics optics = optics(frame);
    ComplexGrid pupil;
    if (result.domain() == Domain.IMAGE) {
      pupil =
          result
              .section(frame, PupilMapping.KEY, PupilMapping.class)
              .orElseGet(() -> PupilMapping.flat(recording, job))
              .pupils(recording, job)
              .get(0);
    } else {
      // As in a reconstruction, the window is cut where the object is in focus. The screens hold
      // that curvature too, so it goes back on.
      Quadratic off = recording.sideband().isPresent() ? optics.curvature : Quadratic.ZERO;
      pupil = recording.fields().without(off, job).get(0);
      Fields.remove(Fields.negated(off), pupil);
    }
    PupilPower.mask(pupil, optics.aperture, 1);
    ComplexGrid image = optics.screens.undo(pupil, job.workers());
    new Fft2(image.width(), image.height(), job.workers()).inverse(image);
    return image.rolled(image.width() / 2, image.height() / 2);
  }

  private synchronized Optics optics(int frame) {
    if (latest != null && latest.frame == frame) {
      return latest;
    }
    float[][] phase = Images.real(phases.get(frame), 1);
    Aperture aperture =
        new Aperture(result.width(), result.height(), (x, y) -> Float.isFinite(phase[y][x]));
    if (aperture.area() == 0) {
      throw new InputException("the result's phase has no finite value; reconstruct again");
    }
    for (float[] row : phase) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Float.isFinite(row[x]) ? row[x] : 0;
      }
    }
    List<float[][]> planes =
        IntStream.range(firstScreen[frame], firstScreen[frame + 1])
            .mapToObj(i -> Images.real(screens.get(i), 1))
            .toList();
    Quadratic fit = Quadratic.fit(phase, aperture);
    latest =
        new Optics(
            frame,
            aperture,
            Quadratic.level(fit.xx(), fit.xy(), fit.yy(), aperture),
            result
                .section(frame, PathSection.KEY, PathSection.class)
                .filter(path -> !planes.isEmpty())
                .map(path -> path.restore(planes, aperture))
                .orElseGet(() -> Screens.atPupil(phase)));
    return latest;
  }

  /** The wrapped phase of one corrected image less that of another, without speckle noise. */
  public RandomAccessibleInterval<FloatType> difference(
      RandomAccessibleInterval<? extends ComplexType<?>> before,
      RandomAccessibleInterval<? extends ComplexType<?>> after) {
    List<ComplexGrid> fields = new ArrayList<>();
    for (RandomAccessibleInterval<? extends ComplexType<?>> image : List.of(before, after)) {
      var plane = Images.onlyPlane(image);
      if (Images.isReal(plane)
          || plane.dimension(0) != result.width()
          || plane.dimension(1) != result.height()) {
        throw new InputException(
            "a difference takes two complex images of %s by %s; correct both with this result first"
                .formatted(result.width(), result.height()));
      }
      fields.add(Images.complex(plane, Images.unit(plane)));
    }
    ComplexGrid product = PhaseDifference.product(fields.get(0), fields.get(1));
    if (!result.isSmooth()) {
      double speckle = 1 / Math.sqrt(optics(result.count() - 1).aperture.fill());
      product = PhaseDifference.filtered(product, speckle);
    }
    return Images.image(Fields.angles(product), 1);
  }
}
