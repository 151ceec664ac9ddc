package org.dhmbir;

import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.control.Internal;
import org.dhmbir.diagnose.FrameCut;
import org.dhmbir.diagnose.Section;
import org.dhmbir.numerics.Images;
import org.dhmbir.optics.Domain;
import org.dhmbir.pipeline.Plan;
import org.dhmbir.pipeline.Setting;
import org.dhmbir.prepare.Demodulated;

/** The complex field in a camera frame, and where in the frame's spectrum it was found. */
public final class Demodulation {
  private final RandomAccessibleInterval<ComplexFloatType> field;
  private final RandomAccessibleInterval<FloatType> spectrum;
  private final Domain domain;
  private final List<Section> sections;
  private final Window window;
  private final List<String> warnings;

  Demodulation(Demodulated found) {
    field = Images.image(found.field(), found.unit());
    spectrum = Images.image(found.decibels(), 1);
    domain = found.domain();
    sections = found.sections();
    window = Window.of(found.window());
    warnings = List.copyOf(found.warnings());
  }

  /**
   * The field has the window's size and spans the whole frame: sample i of n lies at camera pixel i
   * · N / n. Any defocus is still in it.
   *
   * @return the demodulated field
   */
  public RandomAccessibleInterval<ComplexFloatType> field() {
    return field;
  }

  /**
   * The spectrum has the size of the frame, after any crop, with zero frequency at (width / 2,
   * height / 2).
   *
   * @return the power of the fringes in decibels above its typical level
   */
  public RandomAccessibleInterval<FloatType> spectrum() {
    return spectrum;
  }

  /** {@return the window that was cut out, after any change to the twin} */
  public Window window() {
    return window;
  }

  /** {@return settings with which the input's other frames are cut and read as this one was} */
  @Internal
  public Settings forOtherFrames(Settings settings) {
    Plan plan = settings.withSideband(window).withTwin(false).plan();
    for (Section section : sections) {
      if (section instanceof FrameCut cut) {
        plan = plan.with(Setting.CROP, Optional.of(cut.crop()));
      }
    }
    return Settings.of(plan.with(Setting.DOMAIN, Optional.of(domain)));
  }

  /** {@return what is doubtful about the frame, a sentence each} */
  public List<String> warnings() {
    return warnings;
  }
}
