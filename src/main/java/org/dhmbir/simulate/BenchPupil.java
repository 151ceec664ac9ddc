package org.dhmbir.simulate;

import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Aperture;

/** The transmission of a bench's pupil: its outline, its uneven light and its phase error. */
final class BenchPupil {
  /** The blur of the mottle, in pupil widths: some 200 patches cover the pupil. */
  private static final double MOTTLE_SIZE = 0.02;

  private final Aperture aperture;
  private final PhaseError error;
  private final float[][] amplitude;
  private final float[][] fixedPhase;

  BenchPupil(Bench bench, int width, int height, Job job) {
    aperture = bench.simulation().pupil().aperture(width, height);
    error = new PhaseError(aperture, bench.simulation(), 1, job);
    Noise noise = new Noise(bench.simulation().seed(), Noise.Source.PUPIL);
    float[] lines = noise.normal(height);
    double mottle = bench.get(BenchParameter.MOTTLE);
    double taper = bench.get(BenchParameter.TAPER);
    double defocus = bench.get(BenchParameter.DEFOCUS);
    double lineError = bench.get(BenchParameter.LINE_ERROR);
    double radius = Math.min(width, height) / 2.0;
    amplitude =
        mottle == 0
            ? new float[height][width]
            : noise.ripples(width, height, 2 * radius * MOTTLE_SIZE);
    fixedPhase = new float[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double rho2 = Waves.squaredRadius(x, y, width, height) / (radius * radius);
        amplitude[y][x] =
            aperture.contains(x, y) ? (float) Math.exp(mottle * amplitude[y][x] - taper * rho2) : 0;
        fixedPhase[y][x] = (float) (defocus * rho2 + lineError * lines[y]);
      }
    }
  }

  /** A frame's phase in radians, NaN outside the aperture. */
  float[][] phase(int frame) {
    float[][] phase = error.at(frame);
    for (int y = 0; y < phase.length; y++) {
      for (int x = 0; x < phase[y].length; x++) {
        phase[y][x] = aperture.contains(x, y) ? phase[y][x] + fixedPhase[y][x] : Float.NaN;
      }
    }
    return phase;
  }

  /** The complex transmission for one of the {@link #phase}s. */
  ComplexGrid transmission(float[][] phase) {
    ComplexGrid grid =
        new ComplexGrid(Grids.copy(amplitude), new float[aperture.height()][aperture.width()]);
    Waves.turn(grid, (x, y) -> aperture.contains(x, y) ? phase[y][x] : 0);
    return grid;
  }
}
