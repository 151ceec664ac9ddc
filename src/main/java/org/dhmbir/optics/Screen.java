package org.dhmbir.optics;

/**
 * A thin layer of phase error.
 *
 * @param shear the pupil samples by which a point's beam moves across the screen when the point
 *     moves by one object pixel; 0 at the pupil
 * @param phase radians, finite everywhere
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
public record Screen(double shear, float[][] phase) {}
