package org.dhmbir;

import java.util.Optional;
import java.util.OptionalDouble;

/** Physical sizes, as far as the settings and the defocus give them. */
record Calibration(
    double pixelAspect,
    OptionalDouble distanceMm,
    Optional<PixelSize> reflectancePixel,
    Optional<PixelSize> phasePixel) {}
