package org.dhmbir.prepare;

import java.util.List;
import org.dhmbir.diagnose.Section;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.Sideband;

/**
 * The field in one camera frame.
 *
 * @param field in units of {@code unit}
 * @param domain the plane that it was read in
 * @param unit the caller's units in one unit of the field
 * @param decibels the power of the frame's spectrum above its typical level, centred
 * @param window what was cut out of the spectrum
 * @param sections the crop, the mosaic and the steps, where there are any
 * @param warnings what is doubtful about the frame
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
public record Demodulated(
    ComplexGrid field,
    Domain domain,
    double unit,
    float[][] decibels,
    Sideband window,
    List<Section> sections,
    List<String> warnings) {}
