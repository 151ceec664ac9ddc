package org.dhmbir;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Images;
import org.dhmbir.quality.PhaseScore;
import org.dhmbir.simulate.Aberration;
import org.dhmbir.simulate.Pupil;
import org.dhmbir.simulate.Shot;
import org.dhmbir.simulate.Simulation;
import org.dhmbir.simulate.Simulator;
import org.dhmbir.simulate.Target;

/** Simulated data for the library's tests, and conversions to and from its image types. */
final class Planes {
  static final Settings SERIAL = Settings.defaults().withThreads(1);

  private Planes() {}

  /** The bar chart on 96 × 80 samples, from a camera frame of 384 × 320. */
  static List<Shot> shots(Pupil pupil, Aberration aberration, double snr, int frames) {
    return shots(Target.BARS.draw(96, 80), new Simulation(pupil, aberration, snr, frames, 1));
  }

  static List<Shot> shots(float[][] scene, Simulation simulation) {
    Simulator simulator = new Simulator(scene, simulation, Job.SERIAL);
    return Stream.generate(() -> simulator.next(Job.SERIAL)).limit(simulation.frames()).toList();
  }

  static RandomAccessibleInterval<ComplexFloatType> image(ComplexGrid field) {
    return Images.image(field, 1);
  }

  static RandomAccessibleInterval<FloatType> image(float[][] plane) {
    return Images.image(plane, 1);
  }

  static RandomAccessibleInterval<ComplexFloatType> fields(List<Shot> shots) {
    return Views.stack(shots.stream().map(shot -> image(shot.field())).toList());
  }

  static RandomAccessibleInterval<FloatType> frames(List<Shot> shots) {
    return Views.stack(shots.stream().map(shot -> image(shot.camera())).toList());
  }

  static float[][] rows(RandomAccessibleInterval<FloatType> image) {
    return Images.real(image, 1);
  }

  /** Static Zernike modes by Noll's index, and no turbulence. */
  static Aberration modes(Map<Integer, Double> radians) {
    return new Aberration(0, Aberration.Screen.KOLMOGOROV, 0, radians, 0);
  }

  static ComplexGrid noise(int width, int height) {
    Random random = new Random(width);
    ComplexGrid noise = new ComplexGrid(width, height);
    for (int i = 0; i < width * height; i++) {
      noise.re[i / width][i % width] = (float) random.nextGaussian();
      noise.im[i / width][i % width] = (float) random.nextGaussian();
    }
    return noise;
  }

  /** The RMS difference of two planes over the RMS of the first. */
  static double difference(float[][] expected, float[][] actual) {
    double squares = Grids.dot(expected, expected);
    double sum = 0;
    for (int y = 0; y < expected.length; y++) {
      for (int x = 0; x < expected[y].length; x++) {
        sum += Math.pow(expected[y][x] - actual[y][x], 2);
      }
    }
    return Math.sqrt(sum / squares);
  }

  static boolean warns(List<String> warnings, String topic) {
    return warnings.stream().anyMatch(warning -> warning.startsWith(topic + ":"));
  }

  static double strehl(Reconstruction result, Shot truth) {
    return PhaseScore.of(rows(result.phase()), truth.phase(), Job.SERIAL).strehl();
  }
}
