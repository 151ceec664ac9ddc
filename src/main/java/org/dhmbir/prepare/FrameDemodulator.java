package org.dhmbir.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.dhmbir.control.Heap;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.diagnose.Section;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Images;
import org.dhmbir.numerics.NamedImage;
import org.dhmbir.optics.Crop;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.FrameSize;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Sampling;
import org.dhmbir.optics.Sideband;
import org.dhmbir.optics.Sidebands;
import org.dhmbir.prepare.hologram.Demodulator;
import org.dhmbir.prepare.hologram.Exposure;
import org.dhmbir.prepare.hologram.FrameWarnings;
import org.dhmbir.prepare.hologram.PhaseSteps;
import org.dhmbir.prepare.hologram.PowerSpectrum;
import org.dhmbir.prepare.hologram.SensorLayout;
import org.dhmbir.prepare.hologram.SidebandFinder;
import org.dhmbir.prepare.hologram.Tuning;
import org.dhmbir.prepare.hologram.WaveWindow;
import org.dhmbir.prepare.pupil.Speckle;
import org.jspecify.annotations.Nullable;

/**
 * Turns the camera frames of one input into fields. The first frame fixes the crop and the window's
 * size, and the first with fringes the window's place. From then on several threads may share it.
 */
public final class FrameDemodulator implements FieldSource {
  /** More looks than this add nothing to the search for the sideband. */
  private static final int SURVEYED_LOOKS = 8;

  /** How the frames of the input are read and cut. */
  private record Setup(FrameReader reader, Tuning tuning) {}

  /** A recording, and the spectrum that was searched for it. */
  private record Surveyed(Recording recording, PowerSpectrum power) {}

  private final CameraSettings settings;
  private @Nullable Setup setup;

  /** Waits for the first frame. */
  public FrameDemodulator(CameraSettings settings) {
    this.settings = settings;
  }

  @Override
  public boolean isSettled() {
    return !settings.steps() && setup != null && setup.tuning.misfit().isEmpty();
  }

  @Override
  public Recording record(FrameSet frames, Job job) {
    Setup known = setup;
    if (known == null || !isSettled()) {
      return survey(frames, job).recording;
    }
    double unit = Images.unit(frames.get(0));
    Exposure first = known.reader.expose(FrameReader.pixels(frames, 0, unit, job), job);
    return looks(frames, unit, new Demodulator(first), known, job);
  }

  /** The field in one frame or one set of steps, with the spectrum that it was cut from. */
  public Demodulated demodulate(FrameSet frames, Function<Recording, Domain> reading, Job job) {
    Surveyed surveyed = survey(frames, job.part(0, 0.6));
    Domain domain = reading.apply(surveyed.recording);
    Recording recording = surveyed.recording.in(domain);
    ComplexGrid field = recording.fields().without(Quadratic.ZERO, job.part(1, 1)).get(0);
    job.checkpoint(1);
    return new Demodulated(
        field,
        domain,
        recording.unit(),
        surveyed.power.toDecibels(),
        recording.sideband().orElseThrow(),
        recording.sections(),
        recording.warnings());
  }

  private Surveyed survey(FrameSet frames, Job job) {
    double unit = Images.unit(frames.get(0));
    float[][] pixels = FrameReader.pixels(frames, 0, unit, job);
    Optional<Crop> crop =
        setup == null ? settings.crop() : Optional.of(setup.reader.layout().crop());
    FrameReader reader = new FrameReader(settings, pixels, crop, job);
    if (settings.steps()) {
      return steps(frames, unit, reader, job);
    }
    Demodulator first = new Demodulator(reader.expose(pixels, job));
    PowerSpectrum power = first.power(Math.min(frames.count(), SURVEYED_LOOKS), job);
    for (int i = 1; i < Math.min(frames.count(), SURVEYED_LOOKS); i++) {
      power.add(
          new Demodulator(reader.expose(FrameReader.pixels(frames, i, unit, job), job))
              .spectrum(job));
    }
    SidebandFinder finder = new SidebandFinder(power, first.frame(), smoothness(first, job));
    Sideband found = given(first.frame()).orElseGet(finder::find);
    Sideband size = setup == null ? found : setup.tuning.window();
    Sideband window = new Sideband(found.x(), found.y(), size.width(), size.height());
    Setup tuned =
        new Setup(
            reader,
            finder.judge(
                settings.twin() ? window.twin() : window, settings.sideband().isPresent()));
    setup = tuned;
    return new Surveyed(looks(frames, unit, first, tuned, job), power);
  }

  private Recording looks(FrameSet frames, double unit, Demodulator first, Setup tuned, Job job) {
    Sideband window = tuned.tuning.window();
    Heap.requireForFields(window.width(), window.height(), frames.count());
    IntFunction<Demodulator> all =
        i ->
            i == 0
                ? first
                : new Demodulator(
                    tuned.reader.expose(FrameReader.pixels(frames, i, unit, job), job));
    return recording(
        new Cuts(frames.count(), all, tuned.tuning),
        unit,
        first.frame(),
        tuned,
        Optional.empty(),
        job);
  }

  private Surveyed steps(FrameSet frames, double unit, FrameReader reader, Job job) {
    if (settings.background().isPresent()) {
      throw new InputException(
          "background is one frame, which cannot be combined as the phase steps are; leave it out, as the reference's tilt and curvature are fitted");
    }
    PhaseSteps steps = steps(frames, frames.count(), unit, reader.layout(), job);
    Demodulator wave = new Demodulator(reader.lit(steps.combine())).withoutTwin(job);
    PowerSpectrum power = wave.power(1, job);
    WaveWindow finder = new WaveWindow(power, wave.frame(), smoothness(wave, job));
    Sideband window = given(wave.frame()).orElseGet(finder::find);
    boolean mirrored = finder.isMirrored(window);
    Tuning tuning = finder.judge(settings.twin() ? window.twin() : window, steps);
    Demodulator chosen = mirrored == settings.twin() ? wave : wave.conjugate();
    Heap.requireForFields(window.width(), window.height(), 1);
    return new Surveyed(
        recording(
            new Cuts(1, i -> chosen, tuning),
            unit,
            wave.frame(),
            new Setup(reader, tuning),
            Optional.of(steps),
            job),
        chosen == wave ? power : chosen.power(1, job));
  }

  private static PhaseSteps steps(
      FrameSet frames, int count, double unit, SensorLayout layout, Job job) {
    return new PhaseSteps(
        count, k -> layout.hologram(FrameReader.pixels(frames, k, unit, job), job.workers()));
  }

  /** The advice to give the frames as steps, if the first four or five plainly are. */
  public static Optional<String> adviseSteps(FrameSet frames, CameraSettings settings, Job job) {
    if (settings.steps() || frames.count() < 4 || !frames.form().real()) {
      return Optional.empty();
    }
    try {
      double unit = Images.unit(frames.get(0));
      SensorLayout layout =
          new SensorLayout(
              FrameReader.pixels(frames, 0, unit, job), settings.crop(), settings.channel());
      return steps(frames, Math.min(frames.count(), 5), unit, layout, job).areEvident()
          ? Optional.of(FrameWarnings.LIKE_STEPS)
          : Optional.empty();
    } catch (InputException e) {
      // Whatever is wrong with a frame is reported when its turn comes.
      return Optional.empty();
    }
  }

  private Recording recording(
      Cuts cuts, double unit, Exposure first, Setup tuned, Optional<PhaseSteps> steps, Job job) {
    Sideband window = tuned.tuning.window();
    List<Section> sections = new ArrayList<>(tuned.reader.layout().sections());
    List<String> warnings = FrameWarnings.of(first, tuned.tuning);
    if (steps.isPresent() && tuned.tuning.misfit().isEmpty()) {
      sections.add(steps.get().section());
      warnings.addAll(steps.get().warnings());
    }
    return new Recording(
        domain -> cuts.fields(evensOut(domain)),
        unit,
        new Sampling(Domain.PUPIL, first.width(), first.height(), window.width(), window.height()),
        Optional.of(window),
        settings.background().map(image -> background(image, tuned, job)),
        tuned.tuning.misfit(),
        sections,
        warnings);
  }

  /** In an image the frame's own brightness is partly the object's, which must stay as it is. */
  private boolean evensOut(Domain domain) {
    return domain == Domain.PUPIL || settings.reference().isPresent();
  }

  private Recording.Fields background(NamedImage image, Setup tuned, Job job) {
    try {
      Demodulator frame = new Demodulator(tuned.reader.expose(Grids.copy(image.pixels()), job));
      return new Cuts(1, i -> frame, tuned.tuning).fields(evensOut(Domain.IMAGE));
    } catch (InputException e) {
      throw new InputException("background " + image.name() + ": " + e.getMessage(), e);
    }
  }

  private static Predicate<Sideband> smoothness(Demodulator frame, Job job) {
    return window ->
        Speckle.isSmooth(
            Sidebands.crop(frame.spectrum(job), window, job.workers()),
            window.width() / 8,
            window.height() / 8);
  }

  private Optional<Sideband> given(Exposure frame) {
    return settings
        .sideband()
        .map(window -> window.within(new FrameSize(frame.width(), frame.height())));
  }
}
