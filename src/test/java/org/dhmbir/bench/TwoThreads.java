package org.dhmbir.bench;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import org.dhmbir.DhMbir;
import org.dhmbir.Settings;
import org.dhmbir.control.Monitor;

/**
 * Prints how much faster two threads are than one. They take turns in one process, since a shared
 * machine changes its speed between two of JMH's forks by as much as is to be measured.
 */
public final class TwoThreads {
  private static final int WARM_UPS = 6;
  private static final int PAIRS = 21;

  private TwoThreads() {}

  public static void main(String[] arguments) {
    RandomAccessibleInterval<ComplexFloatType> field = Data.fields("1024", 20, 1).get(0);
    compare(
        "One field of 1024 x 1024", settings -> DhMbir.reconstruct(field, settings).reflectance());
    List<RandomAccessibleInterval<ComplexFloatType>> frames = Data.fields("256", 20, 24);
    compare(
        "24 fields of 256 x 256",
        settings -> DhMbir.reconstructAll(frames, settings, Monitor.NONE, (result, index) -> {}));
  }

  private static void compare(String name, Consumer<Settings> task) {
    for (int i = 0; i < WARM_UPS; i++) {
      ratio(task);
    }
    double[] ratios = DoubleStream.generate(() -> ratio(task)).limit(PAIRS).sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "%s, Java %d: median %.2f, quartiles %.2f and %.2f%n",
        name,
        Runtime.version().feature(),
        ratios[PAIRS / 2],
        ratios[PAIRS / 4],
        ratios[3 * PAIRS / 4]);
  }

  private static double ratio(Consumer<Settings> task) {
    return nanos(task, 1) / nanos(task, 2);
  }

  private static double nanos(Consumer<Settings> task, int threads) {
    long start = System.nanoTime();
    task.accept(Settings.defaults().withThreads(threads));
    return System.nanoTime() - start;
  }
}
