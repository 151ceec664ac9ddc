package org.dhmbir.optics;

/**
 * A window on a camera frame's spectrum, in FFT bins from zero frequency; +x is right, +y down. It
 * covers the bins from {@code x - width / 2} up to but excluding that plus {@code width}, likewise
 * in y, and may wrap past the Nyquist frequency.
 *
 * @param x the centre's column
 * @param y the centre's row
 * @param width the number of columns, and so the width of the demodulated field
 * @param height the number of rows, and so the height of the demodulated field
 */
public record Sideband(int x, int y, int width, int height) {}
