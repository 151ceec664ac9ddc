package org.dhmbir.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Rows;
import org.dhmbir.numerics.StripFft;
import org.dhmbir.optics.Sidebands;

/**
 * A Kolmogorov phase screen, with the spectrum 0.023 r0^(−5/3) f^(−11/3), by the FFT method.
 *
 * <p>An FFT samples the steep middle of that spectrum too coarsely. With subharmonics, its central
 * 3×3 cells are replaced by 9×9 finer ones, whose centre is replaced likewise, and so on. What is
 * left at the end is too slow to curve across a pupil, and is drawn as a tilt.
 */
final class PhaseScreen {
  private static final int LEVELS = 3;
  private static final int REACH = 4;

  /** ∫ f^(−5/3) d²f over a square of half-width 1. */
  private static final double SQUARE_INTEGRAL = 19.56;

  /** The waves (i, j) · spacing, for i and j from −REACH to REACH. */
  private record Level(double spacing, ComplexGrid waves) {}

  private final double strength;
  private final float[][] fine;
  private final List<Level> levels = new ArrayList<>();
  private final double slopeX;
  private final double slopeY;

  /** Draws so many rows of a screen whose FFT part repeats after {@code period}; all in pixels. */
  PhaseScreen(int period, int rows, double r0, boolean subharmonics, Noise noise, Job job) {
    strength = 0.023 * Math.pow(r0, -5.0 / 3);
    double spacing = 1.0 / period;
    ComplexGrid spectrum = waves(period, spacing, subharmonics ? 1 : 0, noise, job);
    StripFft.inverse(spectrum, job.workers());
    fine = Arrays.copyOf(spectrum.re, rows);
    for (float[] row : fine) {
      Rows.scale(row, period);
    }
    for (int level = 0; subharmonics && level < LEVELS; level++) {
      spacing /= 3;
      levels.add(new Level(spacing, waves(2 * REACH + 1, spacing, 1, noise, job.part(1, 1))));
    }
    double variance = 2 * Math.PI * Math.PI * strength * SQUARE_INTEGRAL * Math.cbrt(1.5 * spacing);
    float[] tilt = noise.normal(2);
    slopeX = subharmonics ? Math.sqrt(variance) * tilt[0] : 0;
    slopeY = subharmonics ? Math.sqrt(variance) * tilt[1] : 0;
  }

  /** Random amplitudes in FFT order, with none within {@code hole} cells of zero frequency. */
  private ComplexGrid waves(int size, double spacing, int hole, Noise noise, Job job) {
    ComplexGrid waves = new ComplexGrid(size, size);
    // Twice the spectrum's power, since only the real part of each wave is used.
    double scale = Math.sqrt(2 * strength) * Math.pow(spacing, -5.0 / 6);
    float[] amplitude = new float[size];
    for (int y = 0; y < size; y++) {
      job.checkpoint((double) y / size);
      double j = Math.abs(Sidebands.frequency(y, size));
      for (int i = 0; i <= size / 2; i++) {
        double power = Math.max(i, j) <= hole ? 0 : Math.pow((double) i * i + j * j, -11.0 / 12);
        amplitude[i] = (float) (scale * power);
        amplitude[(size - i) % size] = amplitude[i];
      }
      noise.complexNormal(waves.re[y], waves.im[y]);
      Rows.multiply(waves.re[y], amplitude);
      Rows.multiply(waves.im[y], amplitude);
    }
    return waves;
  }

  /** Adds to a plane the part of the screen that starts at column {@code left}, less a piston. */
  void addTo(float[][] plane, long left) {
    int start = Math.floorMod(left, fine[0].length);
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; x < plane[y].length; x++) {
        plane[y][x] += (float) (fine[y][(start + x) % fine[y].length] + slopeX * x + slopeY * y);
      }
    }
    for (Level level : levels) {
      for (int column = 0; column <= 2 * REACH; column++) {
        addColumn(level, column, plane, left);
      }
    }
  }

  /** Adds the waves that share one horizontal frequency. */
  private static void addColumn(Level level, int column, float[][] plane, long left) {
    int size = 2 * REACH + 1;
    double step = 2 * Math.PI * level.spacing();
    float[] cos = new float[plane[0].length];
    float[] sin = new float[cos.length];
    for (int x = 0; x < cos.length; x++) {
      double angle = step * Sidebands.frequency(column, size) * (double) (left + x);
      cos[x] = (float) Math.cos(angle);
      sin[x] = (float) Math.sin(angle);
    }
    for (int y = 0; y < plane.length; y++) {
      double re = 0;
      double im = 0;
      for (int row = 0; row < size; row++) {
        double angle = step * Sidebands.frequency(row, size) * y;
        double a = level.waves().re[row][column];
        double b = level.waves().im[row][column];
        re += a * Math.cos(angle) - b * Math.sin(angle);
        im += a * Math.sin(angle) + b * Math.cos(angle);
      }
      Rows.addScaled(plane[y], (float) re, cos);
      Rows.addScaled(plane[y], (float) -im, sin);
    }
  }
}
