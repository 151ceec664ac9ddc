package org.dhmbir.bench;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.simulate.Aberration;
import org.dhmbir.simulate.Pupil;
import org.dhmbir.simulate.Simulation;
import org.dhmbir.simulate.Simulator;
import org.dhmbir.simulate.Target;

/** The simulated fields that the benchmarks work on. */
final class Data {
  private Data() {}

  /** Frames of the bar chart at SNR 3, through turbulence that moves by one sample a frame. */
  static List<RandomAccessibleInterval<ComplexFloatType>> fields(
      String size, double dOverR0, int frames) {
    Aberration air = new Aberration(dOverR0, Aberration.Screen.KOLMOGOROV, 1, Map.of(), 0);
    Simulator simulator =
        new Simulator(
            Target.BARS.draw(size), new Simulation(Pupil.CIRCLE, air, 3, frames, 1), Job.SERIAL);
    return Stream.generate(() -> image(simulator.next(Job.SERIAL).field())).limit(frames).toList();
  }

  private static RandomAccessibleInterval<ComplexFloatType> image(ComplexGrid field) {
    return ArrayImgs.complexFloats(interleaved(field), field.width(), field.height());
  }

  static float[] interleaved(ComplexGrid field) {
    float[] values = new float[2 * field.width() * field.height()];
    for (int i = 0; i < values.length / 2; i++) {
      values[2 * i] = field.re[i / field.width()][i % field.width()];
      values[2 * i + 1] = field.im[i / field.width()][i % field.width()];
    }
    return values;
  }
}
