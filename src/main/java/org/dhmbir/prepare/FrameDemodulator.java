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
  public Recording record(FrameSet looks, Domain domain, Job job) {
    double unit = Images.unit(looks.get(0));
    Exposure first = expose(looks.get(0), unit, domain, job);
    IntFunction<Exposure> exposures = i -> i == 0 ? first : expose(looks.get(i), unit, domain, job);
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
    return new Recording(
        (curvature, part) -> {
          List<ComplexGrid> fields = new ArrayList<>();
          for (int i = 0; i < looks.count(); i++) {
            Exposure frame = exposures.apply(i);
            fields.add(
                withGaps(Demodulator.field(frame, window, curvature, part.part(0, 0)), frame));
          }
          return fields;
        },
        unit,
        new Sampling(domain, first.width(), first.height(), window.width(), window.height()),
        Optional.of(window),
        warnings);
  }

  /** The field in one frame, with the spectrum that it was cut from. */
  public Demodulated demodulate(
      RandomAccessibleInterval<? extends ComplexType<?>> plane, Domain domain, Job job) {
    double unit = Images.unit(plane);
    Exposure frame = expose(plane, unit, domain, job);
    float[][] power = new float[frame.height()][frame.width()];
    Demodulator.addPower(frame, power, job.part(0.2, 0.6));
    Tuning tuned = tune(power, 1);
    ComplexGrid field = Demodulator.field(frame, tuned.window, Quadratic.ZERO, job.part(0.6, 1));
    return new Demodulated(
        withGaps(field, frame), unit, toDecibels(power), tuned.window, warnings(frame, tuned));
  }

  private Exposure expose(
      RandomAccessibleInterval<? extends ComplexType<?>> plane,
      double unit,
      Domain domain,
      Job job) {
    Heap.requireForFrame((int) plane.dimension(0), (int) plane.dimension(1));
    job.checkpoint(0);
    float[][] pixels = Images.real(plane, unit);
    job.checkpoint(0);
    Exposure frame = new Exposure(pixels);
    job.checkpoint(0);
    Exposure lit = frame;
    if (settings.reference().isPresent()) {
      ReferencePattern pattern = reference(settings.reference().get(), frame, job);
      pattern.removeFrom(frame, job.workers());
      lit = pattern.exposure();
    }
    // In an image the frame's own brightness is partly the object's, which must stay as it is.
    if (domain == Domain.PUPIL || settings.reference().isPresent()) {
      frame.evenOut(lit);
    }
    return frame;
  }

  private ReferencePattern reference(NamedImage image, Exposure frame, Job job) {
    if (image.width() != frame.width() || image.height() != frame.height()) {
      throw new InputException(
          "reference %s is %s by %s, but the hologram is %s by %s; give a frame of the same camera"
              .formatted(
                  image.name(), image.width(), image.height(), frame.width(), frame.height()));
    }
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

  private static ComplexGrid withGaps(ComplexGrid field, Exposure frame) {
    for (int y = 0; y < field.height(); y++) {
      int row = y * frame.height() / field.height();
      for (int x = 0; x < field.width(); x++) {
        if (frame.isGap(x * frame.width() / field.width(), row)) {
          field.re[y][x] = Float.NaN;
          field.im[y][x] = Float.NaN;
        }
      }
    }
    return field;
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
