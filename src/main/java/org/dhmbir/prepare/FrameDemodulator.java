package org.dhmbir.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import org.dhmbir.control.Heap;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.diagnose.Warnings;
import org.dhmbir.numerics.Cells;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Images;
import org.dhmbir.numerics.NamedImage;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Sampling;
import org.dhmbir.optics.Sideband;
import org.dhmbir.prepare.hologram.Demodulator;
import org.dhmbir.prepare.hologram.Exposure;
import org.dhmbir.prepare.hologram.ReferencePattern;
import org.dhmbir.prepare.hologram.SidebandFinder;
import org.jspecify.annotations.Nullable;

/**
 * Turns the camera frames of one input into fields. The first frame fixes the window's size, and
 * the first with fringes its place. From then on several threads may share it.
 */
public final class FrameDemodulator implements FieldSource {
  /** More looks than this add nothing to the search for the sideband. */
  private static final int SURVEYED_LOOKS = 8;

  /** Clipping this share of the pixels puts visible harmonics into the spectrum. */
  private static final double SATURATED = 1e-3;

  /** A window with what the spectrum says about it. */
  private record Tuning(Sideband window, boolean fringes, boolean overlap, boolean carrier) {}

  private final CameraSettings settings;
  private @Nullable ReferencePattern reference;
  private @Nullable Tuning tuning;

  /** Waits for the first frame. */
  public FrameDemodulator(CameraSettings settings) {
    this.settings = settings;
  }

  @Override
  public boolean isSettled() {
    return tuning != null && tuning.fringes;
  }

  @Override
  public Recording record(FrameSet looks, Job job) {
    double unit = Images.unit(looks.get(0));
    Exposure first = expose(looks.get(0), unit, job);
    IntFunction<Exposure> exposures = i -> i == 0 ? first : expose(looks.get(i), unit, job);
    Tuning tuned = tuning;
    if (tuned == null || !tuned.fringes) {
      int surveyed = Math.min(looks.count(), SURVEYED_LOOKS);
      float[][] power = new float[first.height()][first.width()];
      for (int i = 0; i < surveyed; i++) {
        Demodulator.addPower(exposures.apply(i), power, job.part(0, 0));
      }
      tuned = tune(power, surveyed);
    }
    Sideband window = tuned.window;
    List<String> warnings = warnings(first, tuned);
    if (tuned.carrier) {
      warnings.add(Warnings.SMOOTH);
    }
    Heap.requireForFields(window.width(), window.height(), looks.count());
    Cuts cuts = new Cuts(looks.count(), exposures, window);
    return new Recording(
        domain -> cuts.fields(evensOut(domain)),
        unit,
        new Sampling(Domain.PUPIL, first.width(), first.height(), window.width(), window.height()),
        Optional.of(window),
        settings.background().map(image -> background(image, first, window, job)),
        tuned.fringes ? Optional.empty() : Optional.of(Warnings.NO_FRINGES),
        List.of(),
        warnings);
  }

  /** The field in one frame, with the spectrum that it was cut from. */
  public Demodulated demodulate(
      RandomAccessibleInterval<? extends ComplexType<?>> plane, Domain domain, Job job) {
    double unit = Images.unit(plane);
    Exposure frame = expose(plane, unit, job);
    float[][] power = new float[frame.height()][frame.width()];
    Demodulator.addPower(frame, power, job.part(0.2, 0.6));
    Tuning tuned = tune(power, 1);
    ComplexGrid field =
        new Cuts(1, i -> frame, tuned.window)
            .fields(evensOut(domain))
            .without(Quadratic.ZERO, job.part(0.6, 0.6))
            .get(0);
    job.checkpoint(1);
    return new Demodulated(field, unit, toDecibels(power), tuned.window, warnings(frame, tuned));
  }

  /** In an image the frame's own brightness is partly the object's, which must stay as it is. */
  private boolean evensOut(Domain domain) {
    return domain == Domain.PUPIL || settings.reference().isPresent();
  }

  private Recording.Fields background(NamedImage image, Exposure like, Sideband window, Job job) {
    mustMatch("background", image, like);
    return new Cuts(1, i -> expose(Grids.copy(image.pixels()), job), window)
        .fields(evensOut(Domain.IMAGE));
  }

  private Exposure expose(
      RandomAccessibleInterval<? extends ComplexType<?>> plane, double unit, Job job) {
    Heap.requireForFrame((int) plane.dimension(0), (int) plane.dimension(1));
    job.checkpoint(0);
    return expose(Images.real(plane, unit), job);
  }

  private Exposure expose(float[][] pixels, Job job) {
    job.checkpoint(0);
    Exposure frame = new Exposure(pixels);
    job.checkpoint(0);
    if (settings.reference().isPresent()) {
      ReferencePattern pattern = reference(settings.reference().get(), frame, job);
      pattern.removeFrom(frame, job.workers());
      frame.lightAs(pattern.exposure());
    }
    return frame;
  }

  private static void mustMatch(String option, NamedImage image, Exposure frame) {
    if (image.width() != frame.width() || image.height() != frame.height()) {
      throw new InputException(
          "%s %s is %s by %s, but the hologram is %s by %s; give a frame of the same camera"
              .formatted(
                  option,
                  image.name(),
                  image.width(),
                  image.height(),
                  frame.width(),
                  frame.height()));
    }
  }

  private ReferencePattern reference(NamedImage image, Exposure frame, Job job) {
    mustMatch("reference", image, frame);
    if (reference == null) {
      try {
        reference = new ReferencePattern(Grids.copy(image.pixels()), job.workers());
      } catch (InputException e) {
        throw new InputException("reference " + image.name() + ": " + e.getMessage(), e);
      }
    }
    return reference;
  }

  private Tuning tune(float[][] power, int looks) {
    SidebandFinder finder = new SidebandFinder(power, looks);
    Sideband found =
        settings
            .sideband()
            .map(w -> checked(w, power[0].length, power.length))
            .orElseGet(finder::find);
    Sideband size = tuning == null ? found : tuning.window;
    int sign = settings.twin() ? -1 : 1;
    Sideband window = new Sideband(sign * found.x(), sign * found.y(), size.width(), size.height());
    tuning =
        new Tuning(
            window,
            finder.hasFringes(window),
            finder.ordersOverlap(window),
            finder.hasCarrier(window));
    return tuning;
  }

  private static Sideband checked(Sideband window, int width, int height) {
    if (window.width() > width
        || window.height() > height
        || Math.abs((long) window.x()) > width
        || Math.abs((long) window.y()) > height) {
      throw new InputException(
          "sideband %s does not fit the spectrum of a %s by %s frame; give its centre and size in bins from zero frequency"
              .formatted(window, width, height));
    }
    return window;
  }

  private static List<String> warnings(Exposure frame, Tuning tuned) {
    List<String> warnings = new ArrayList<>();
    if (!tuned.fringes) {
      warnings.add(Warnings.NO_FRINGES);
    }
    if (tuned.overlap) {
      warnings.add(Warnings.OVERLAP);
    }
    if (frame.saturated() > SATURATED) {
      warnings.add(Warnings.saturation(frame.saturated()));
    }
    return warnings;
  }

  /** In place, against the typical level, and from 30 dB below it. */
  private static float[][] toDecibels(float[][] power) {
    double typical = Math.max(Float.MIN_NORMAL, Cells.quantile(Cells.means(power, 16, 16), 0.5));
    for (float[] row : power) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) (10 * Math.log10(1e-3 + row[x] / typical));
      }
    }
    return power;
  }
}
