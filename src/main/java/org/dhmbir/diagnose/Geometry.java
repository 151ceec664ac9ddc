package org.dhmbir.diagnose;

import java.util.Optional;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Sideband;

/**
 * The shapes and sizes in a report.
 *
 * @param width the field's columns
 * @param height the field's rows
 * @param looks the number of fields that share the result
 * @param sideband the window, for a camera frame
 * @param aperture the rectangle around the aperture, in field samples
 * @param fill the share of the field that is inside the aperture
 * @param calibration physical sizes
 */
public record Geometry(
    int width,
    int height,
    int looks,
    Optional<Sideband> sideband,
    Aperture.Bounds aperture,
    double fill,
    Calibration calibration) {}
