package org.dhmbir.fiji;

import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.Optional;
import org.dhmbir.PixelSize;
import org.dhmbir.Reconstruction;
import org.dhmbir.Report;

/** The images that can be made of a reconstruction. */
enum Product {
  REFLECTANCE("reflectance", Look.REFLECTANCE, ""),
  PHASE("phase", Look.PHASE, "rad"),
  SQUARE("reflectance-square", Look.REFLECTANCE, ""),
  DECIBELS("reflectance-dB", Look.DECIBELS, "dB"),
  UNCORRECTED("uncorrected", Look.REFLECTANCE, ""),
  WRAPPED("phase-wrapped", Look.WRAPPED, "rad"),
  CORRECTED("corrected", Look.GREY, ""),
  PSF("psf", Look.PEAK, "");

  /** Zero has no logarithm, so it is shown 60 dB below the peak. */
  private static final double DECIBEL_FLOOR = 1e-6;

  private static final double UM_PER_MM = 1000;

  /** What follows the input's name in the title. */
  final String suffix;

  final Look look;
  private final String unit;

  Product(String suffix, Look look, String unit) {
    this.suffix = suffix;
    this.look = look;
    this.unit = unit;
  }

  /** Adds this image of one result. */
  Series add(Reconstruction result, Series series) {
    return switch (this) {
      case REFLECTANCE -> series.add(result.reflectance());
      case PHASE -> series.add(result.phase());
      case DECIBELS -> series.add(decibels(Planes.processor(result.reflectance())));
      case SQUARE -> series.add(square(result));
      case UNCORRECTED -> series.add(result.uncorrected());
      case WRAPPED -> series.add(wrapped(Planes.processor(result.phase())));
      case CORRECTED -> series.add(result.correctedField());
      case PSF -> series.add(result.psf());
    };
  }

  /** Sets the unit of the values, and the size of a pixel as far as the report knows it. */
  void calibrate(Calibration calibration, Report report, int width) {
    boolean inPupil = this == PHASE || this == WRAPPED;
    Optional<PixelSize> pixel = inPupil ? report.phasePixel() : report.reflectancePixel();
    if (pixel.isPresent()) {
      double perUnit = pixel.get().widthUm() * width < UM_PER_MM ? 1 : UM_PER_MM;
      calibration.setUnit(perUnit == 1 ? "um" : "mm");
      calibration.pixelWidth = pixel.get().widthUm() / perUnit;
      calibration.pixelHeight = pixel.get().heightUm() / perUnit;
      if (this == SQUARE) {
        calibration.pixelWidth = Math.min(calibration.pixelWidth, calibration.pixelHeight);
        calibration.pixelHeight = calibration.pixelWidth;
      }
    }
    if (!unit.isEmpty()) {
      calibration.setValueUnit(unit);
    }
  }

  /** Stretches one side, so that no detail is lost. */
  private static ImageProcessor square(Reconstruction result) {
    FloatProcessor plane = Planes.processor(result.reflectance());
    double aspect = result.report().pixelAspect();
    plane.setInterpolationMethod(ImageProcessor.BILINEAR);
    return plane.resize(
        (int) Math.round(plane.getWidth() * Math.max(1, aspect)),
        (int) Math.round(plane.getHeight() * Math.max(1, 1 / aspect)));
  }

  private static FloatProcessor decibels(FloatProcessor plane) {
    plane.resetMinAndMax();
    double floor = Math.max(DECIBEL_FLOOR * plane.getMax(), Float.MIN_VALUE);
    for (int i = 0; i < plane.getPixelCount(); i++) {
      plane.setf(i, (float) (10 * Math.log10(Math.max(plane.getf(i), floor))));
    }
    return plane;
  }

  private static FloatProcessor wrapped(FloatProcessor plane) {
    for (int i = 0; i < plane.getPixelCount(); i++) {
      plane.setf(i, (float) Math.IEEEremainder(plane.getf(i), 2 * Math.PI));
    }
    return plane;
  }
}
