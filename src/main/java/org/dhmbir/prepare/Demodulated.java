package org.dhmbir.prepare;

import java.util.List;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Sideband;

/**
 * The field in one camera frame.
 *
 * @param field in units of {@code unit}
 * @param unit the caller's units in one unit of the field
 * @param decibels the power of the frame's spectrum above its typical level, centred
 * @param window what was cut out of the spectrum
 * @param warnings what is doubtful about the frame
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
public record Demodulated(
    ComplexGrid field, double unit, float[][] decibels, Sideband window, List<String> warnings) {}
