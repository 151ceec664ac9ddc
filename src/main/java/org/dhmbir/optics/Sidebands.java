package org.dhmbir.optics;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;

/**
 * Demodulation: a window of a camera frame's spectrum becomes a field. Amplitudes are kept, so the
 * term u · exp(+j 2π (x·X/W + y·Y/H)) of a frame gives u from the sideband at (x, y), and sample i
 * of n lies at pixel i · N / n.
 */
public final class Sidebands {
  private Sidebands() {}

  /** The unitary DFT of a frame, with zero frequency at [0][0]. The frame is left unchanged. */
  public static ComplexGrid spectrum(float[][] frame, Workers workers) {
    int width = frame[0].length;
    ComplexGrid spectrum = new ComplexGrid(Grids.copy(frame), new float[frame.length][width]);
    new Fft2(width, frame.length, workers).forward(spectrum);
    return spectrum;
  }

  /** The field that one sideband of a frame carries. */
  public static ComplexGrid crop(float[][] frame, Sideband sideband, Workers workers) {
    return crop(spectrum(frame, workers), sideband, workers);
  }

  /** The field that one sideband of a {@link #spectrum} carries. The spectrum is left unchanged. */
  public static ComplexGrid crop(ComplexGrid spectrum, Sideband sideband, Workers workers) {
    int width = sideband.width();
    int height = sideband.height();
    float scale = (float) Math.sqrt((double) width * height / spectrum.width() / spectrum.height());
    int[] columns = new int[width];
    for (int x = 0; x < width; x++) {
      columns[x] = Math.floorMod(sideband.x() + frequency(x, width), spectrum.width());
    }
    ComplexGrid field = new ComplexGrid(width, height);
    for (int y = 0; y < height; y++) {
      int row = Math.floorMod(sideband.y() + frequency(y, height), spectrum.height());
      for (int x = 0; x < width; x++) {
        field.re[y][x] = scale * spectrum.re[row][columns[x]];
        field.im[y][x] = scale * spectrum.im[row][columns[x]];
      }
    }
    new Fft2(width, height, workers).inverse(field);
    return field;
  }

  /** The signed frequency of bin {@code index} of a DFT, from −length / 2 up. */
  public static int frequency(int index, int length) {
    return index < length - length / 2 ? index : index - length;
  }
}
