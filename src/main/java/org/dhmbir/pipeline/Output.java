package org.dhmbir.pipeline;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import org.dhmbir.control.InputException;
import org.dhmbir.diagnose.Calibration;
import org.dhmbir.diagnose.Findings;
import org.dhmbir.estimate.path.PathEstimator;
import org.dhmbir.numerics.Images;

/** The images that a result can give: one list for the library, the command line and Fiji. */
public enum Output {
  REFLECTANCE("reflectance", "reflectance", Grid.IMAGE, ""),
  PHASE("phase", "phase", Grid.PUPIL, "rad"),
  OBJECT_PHASE("object-phase", "object-phase", Grid.IMAGE, "rad"),
  SCREENS("screens", "screens", Grid.OWN, "rad"),
  SQUARE("reflectance-square", "square", Grid.SQUARE, ""),
  DECIBELS("reflectance-dB", "db", Grid.IMAGE, "dB"),
  UNCORRECTED("uncorrected", "uncorrected", Grid.IMAGE, ""),
  WRAPPED("phase-wrapped", "wrapped", Grid.PUPIL, "rad"),
  CORRECTED("corrected", "corrected", Grid.IMAGE, ""),
  PSF("psf", "psf", Grid.IMAGE, ""),
  WITHOUT_DEFOCUS("phase-without-defocus", "without-defocus", Grid.PUPIL, "rad"),
  PSF_GRID("psf-grid", "psf-grid", Grid.IMAGE, ""),
  UNCERTAINTY("uncertainty", "uncertainty", Grid.IMAGE, "");

  /** The pixels that an image has. */
  private enum Grid {
    IMAGE,
    SQUARE,
    PUPIL,
    OWN
  }

  private final String suffix;
  private final String key;
  private final Grid grid;
  private final String unit;

  Output(String suffix, String key, Grid grid, String unit) {
    this.suffix = suffix;
    this.key = key;
    this.grid = grid;
    this.unit = unit;
  }

  /** What is written or shown unasked, by the results that have it. */
  public static Set<Output> standard() {
    return EnumSet.of(REFLECTANCE, PHASE, OBJECT_PHASE, SCREENS);
  }

  /** The output with that suffix or key, in any case and with _ or -. */
  public static Output named(String option, String name) {
    String plain = name.strip().replace('_', '-');
    for (Output output : values()) {
      if (output.suffix.equalsIgnoreCase(plain) || output.key.equalsIgnoreCase(plain)) {
        return output;
      }
    }
    throw new InputException(
        "%s names \"%s\"; give any of %s"
            .formatted(
                option,
                name,
                String.join(", ", Arrays.stream(values()).map(Output::suffix).toList())));
  }

  /** What follows the input's name in a file's name or a window's title. */
  public String suffix() {
    return suffix;
  }

  /** The shorter name, which with _ for - is its macro key. */
  public String key() {
    return key;
  }

  /** The unit of its values; empty if they follow the input's. */
  public String unit() {
    return unit;
  }

  /** A new image, or nothing if this result has none; {@link #whenPresent} says why. */
  public Optional<? extends RandomAccessibleInterval<? extends ComplexType<?>>> of(
      Solution solution) {
    return switch (this) {
      case REFLECTANCE -> Optional.of(solution.reflectance());
      case PHASE -> Optional.of(solution.phase());
      case OBJECT_PHASE -> solution.objectPhase();
      case SCREENS -> solution.screens();
      case SQUARE -> Optional.of(DerivedImages.square(solution));
      case DECIBELS -> Optional.of(DerivedImages.decibels(solution));
      case UNCORRECTED -> Optional.of(solution.uncorrected());
      case WRAPPED -> Optional.of(DerivedImages.wrapped(solution));
      case CORRECTED -> Optional.of(solution.correctedField());
      case PSF -> Optional.of(solution.psf());
      case WITHOUT_DEFOCUS -> Optional.of(DerivedImages.withoutDefocus(solution));
      case PSF_GRID -> solution.psfGrid();
      case UNCERTAINTY -> solution.uncertainty();
    };
  }

  /** The planes of {@link #of}: none, one, or one for each screen. */
  public List<? extends RandomAccessibleInterval<? extends ComplexType<?>>> planes(
      Solution solution) {
    var image = of(solution);
    return image.isEmpty() ? List.of() : Images.planes(image.get());
  }

  /** The planes that each result takes in a stack of several, where zeros fill what it lacks. */
  public int mostPlanes(Plan plan) {
    return this == SCREENS
        ? Estimators.pathOptions(plan, PathEstimator.Use.ALWAYS, 1).mostScreens()
        : 1;
  }

  /** The warning for a result that lacks this image although it was asked for. */
  public String whenPresent() {
    String condition =
        switch (this) {
          case OBJECT_PHASE -> "a smooth specimen";
          case SCREENS, PSF_GRID -> "a rough object with correct path";
          default -> "a rough object with prior learned";
        };
    return "missing image: there is no " + suffix + ", which needs " + condition;
  }

  /** The size of its pixels, if the optics are known. */
  public Optional<Calibration.Pitch> pixel(Findings findings) {
    Calibration calibration = findings.geometry().calibration();
    return switch (grid) {
      case IMAGE -> calibration.reflectancePixel();
      case PUPIL -> calibration.phasePixel();
      case OWN -> Optional.empty();
      case SQUARE ->
          calibration
              .reflectancePixel()
              .map(size -> Math.min(size.widthUm(), size.heightUm()))
              .map(side -> new Calibration.Pitch(side, side));
    };
  }

  /** A pixel's width over its height, in an image of that size. */
  public double pixelAspect(Findings findings, long width, long height) {
    double aspect = findings.geometry().calibration().pixelAspect();
    return switch (grid) {
      case IMAGE -> aspect;
      case SQUARE -> 1;
      // A pixel's width goes as 1 / (columns × pitch) in the other plane.
      case PUPIL, OWN -> (double) height / (double) width / aspect;
    };
  }
}
