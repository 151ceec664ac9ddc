package org.dhmbir.simulate;

import org.dhmbir.numerics.ComplexGrid;

/**
 * One simulated frame and its truth.
 *
 * @param camera the hologram, in whole 12-bit counts
 * @param field its demodulated sideband, in counts
 * @param phase the true error at the field's samples: radians without piston and tilt, NaN outside
 *     the aperture
 * @param reflectance the scene, in the field's units squared
 * @param noiseVariance the sample variance of the field's noise
 * @param snr the SNR that this frame achieved
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
public record Shot(
    float[][] camera,
    ComplexGrid field,
    float[][] phase,
    float[][] reflectance,
    double noiseVariance,
    double snr) {}
