package org.dhmbir.simulate;

import static org.dhmbir.simulate.BenchParameter.BANDWIDTH;
import static org.dhmbir.simulate.BenchParameter.CARRIER_X;
import static org.dhmbir.simulate.BenchParameter.CARRIER_Y;
import static org.dhmbir.simulate.BenchParameter.HALO;
import static org.dhmbir.simulate.BenchParameter.SNR;

import java.util.ArrayList;
import java.util.List;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Sidebands;

/** A bench's reference beam and camera, with their faults. Levels are shares of the mean level. */
final class BenchCamera {
  /** A camera's noise is no more than this; a lower SNR comes from a weaker object. */
  private static final double MOST_NOISE = 0.06;

  /** The halo's power falls by 1 / e over this share of the bandwidth. */
  private static final double HALO_REACH = 0.2;

  private final Bench bench;
  private final int width;
  private final int height;
  private final Noise noise;
  private final Noise haloNoise;
  private final double[] steps;
  private final float[][] response;

  BenchCamera(Bench bench, int width, int height) {
    this.bench = bench;
    this.width = width;
    this.height = height;
    noise = new Noise(bench.simulation().seed(), Noise.Source.DETECTOR);
    haloNoise = new Noise(bench.simulation().seed(), Noise.Source.HALO);
    Noise faults = new Noise(bench.simulation().seed(), Noise.Source.CAMERA);
    response = response(faults);
    steps = new double[(int) bench.get(BenchParameter.PHASE_STEPS)];
    float[] errors = faults.normal(steps.length);
    for (int i = 1; i < steps.length; i++) {
      steps[i] = 2 * Math.PI * i / steps.length + bench.get(BenchParameter.STEP_ERROR) * errors[i];
    }
  }

  /** Each pixel's gain: vignetting, pickup, and a Bayer mosaic that passes one of its colours. */
  private float[][] response(Noise faults) {
    double u = 2 * Math.PI * (faults.uniform() - 0.5);
    double v = 2 * Math.PI * (0.1 + 0.4 * faults.uniform());
    int lit = (int) (3 * faults.uniform());
    int shift = (int) (2 * faults.uniform());
    double pickup = bench.get(BenchParameter.PICKUP);
    double fall = bench.get(BenchParameter.VIGNETTING) / Waves.squaredRadius(0, 0, width, height);
    double leak = 1 - bench.get(BenchParameter.MOSAIC);
    double[] gains = {1, leak, leak * leak};
    return Waves.plane(
        width,
        height,
        (x, y) ->
            gains[Math.abs((x + shift) % 2 + y % 2 - lit)]
                * (pickup == 0 ? 1 : 1 + pickup * Math.cos(u * x + v * y))
                * (fall == 0 ? 1 : Math.exp(-fall * Waves.squaredRadius(x, y, width, height))));
  }

  /** The reference's phase in each frame of a hologram, in radians. */
  double[] steps() {
    return steps.clone();
  }

  /** Adds noise to a wave of mean power 1. Its halo comes from a corner of the wave's band. */
  void addNoise(ComplexGrid wave) {
    double deviation = 1 / Math.sqrt(bench.get(SNR)) / bench.get(BANDWIDTH);
    Waves.add(wave, deviation, noise.complexNormal(width, height));
    if (bench.get(HALO) > 0) {
      Waves.add(wave, deviation, halo(bench.get(BANDWIDTH) / 2));
    }
  }

  /** Noise whose spectrum has the halo's power around the frequency (centre, centre). */
  private ComplexGrid halo(double centre) {
    ComplexGrid halo = haloNoise.complexNormal(width, height);
    double peak = Math.sqrt(bench.get(HALO));
    double reach = 2 * HALO_REACH * bench.get(BANDWIDTH);
    Waves.weigh(
        halo,
        (x, y) -> {
          double u = (double) Sidebands.frequency(x, width) / width - centre;
          double v = (double) Sidebands.frequency(y, height) / height - centre;
          return peak * Math.exp(-Math.sqrt(u * u + v * v) / reach);
        });
    new Fft2(width, height, Workers.SERIAL).inverse(halo);
    return halo;
  }

  /** A frame for each phase step of |reference + ratio · wave|², for a wave of mean power 1. */
  List<float[][]> interfere(ComplexGrid wave) {
    double given = bench.get(BenchParameter.BEAM_RATIO);
    double noisePerFringe = 1 / Math.sqrt(bench.get(SNR)) / bench.get(BANDWIDTH);
    // The sideband has the amplitude ratio / (1 + ratio²), which is solved for the ratio here.
    double fringe = Math.min(given / (1 + given * given), MOST_NOISE / noisePerFringe);
    boolean weakened = fringe < given / (1 + given * given);
    double ratio = weakened ? 2 * fringe / (1 + Math.sqrt(1 - 4 * fringe * fringe)) : given;
    double u = 2 * Math.PI * bench.get(CARRIER_X);
    double v = 2 * Math.PI * bench.get(CARRIER_Y);
    ComplexGrid tilted = wave.copy();
    Waves.turn(tilted, (x, y) -> u * x + v * y);
    List<float[][]> frames = new ArrayList<>();
    for (double step : steps) {
      double cos = Math.cos(step);
      double sin = Math.sin(step);
      Waves.Profile light =
          (x, y) -> {
            double re = cos + ratio * tilted.re[y][x];
            double im = sin + ratio * tilted.im[y][x];
            return (re * re + im * im) / (1 + ratio * ratio);
          };
      frames.add(digitise(Waves.plane(width, height, light), fringe * noisePerFringe));
    }
    return frames;
  }

  /** The frame of an intensity in any unit; the SNR is its squared mean over the noise variance. */
  float[][] photograph(float[][] intensity) {
    float[][] light = Grids.copy(intensity);
    Grids.scale(light, (float) (1 / Grids.mean(light)));
    return digitise(light, 1 / Math.sqrt(bench.get(SNR)));
  }

  /** Whole counts within a border. At the mean level, half of the noise is shot noise. */
  private float[][] digitise(float[][] light, double deviation) {
    float top = (1 << (int) bench.get(BenchParameter.BITS)) - 1;
    double counts = top * bench.get(BenchParameter.EXPOSURE);
    float[][] halo = bench.get(HALO) > 0 ? halo(0).re : new float[height][width];
    int left = (int) bench.get(BenchParameter.BORDER_X);
    int above = (int) bench.get(BenchParameter.BORDER_Y);
    double blank = Math.rint(top * bench.get(BenchParameter.BORDER_LEVEL));
    float[][] frame = Waves.plane(width + 2 * left, height + 2 * above, (x, y) -> blank);
    for (int y = 0; y < height; y++) {
      float[] chance = noise.normal(width);
      for (int x = 0; x < width; x++) {
        double mean =
            response[y][x] * Math.max(0, light[y][x] + Math.sqrt(2) * deviation * halo[y][x]);
        double level = mean + deviation * Math.sqrt((1 + mean) / 2) * chance[x];
        frame[above + y][left + x] = Math.max(0, Math.min(top, (float) Math.rint(counts * level)));
      }
    }
    return frame;
  }
}
