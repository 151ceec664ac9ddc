package org.dhmbir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.dhmbir.Settings.Method;
import org.dhmbir.estimate.pupil.FocusCheck;
import org.dhmbir.simulate.Aberration;
import org.dhmbir.simulate.Pupil;
import org.dhmbir.simulate.Shot;
import org.dhmbir.simulate.Simulation;
import org.dhmbir.simulate.Target;

/**
 * Measures the {@code focused} verdict, and the report's figures, against the truth of random
 * simulated cases. The arguments are the first seed and the number of cases. One line a case goes
 * to standard error, with the inputs of the verdict, and the tables go to standard output.
 */
public final class VerdictRates {
  private static final int[] SIZES = {64, 96, 128, 128, 192, 256};
  private static final double[] STREHL_EDGES = {0, 0.1, 0.2, 0.5, 0.8, 1.001};

  /** One case's truth and its report. */
  private record Outcome(
      Method method, double strehl, double dOverR0, double noise, Report report) {}

  private VerdictRates() {}

  public static void main(String[] arguments) {
    int first = Integer.parseInt(arguments[0]);
    List<Outcome> outcomes = new ArrayList<>();
    System.err.println(
        "seed method strehl score gain detail roughness samples contrast size d/r0 snr");
    for (int seed = first; seed < first + Integer.parseInt(arguments[1]); seed++) {
      outcomes.add(run(seed));
    }
    printVerdicts(outcomes);
    List<Outcome> good =
        outcomes.stream().filter(o -> o.report.focused() && o.method == Method.MBIR).toList();
    printRatios(
        "D/r0, from 5 up",
        good.stream()
            .filter(o -> o.dOverR0 >= 5)
            .mapToDouble(o -> o.report.dOverR0() / o.dOverR0)
            .toArray());
    for (String source : List.of("outside", "dark")) {
      printRatios(
          "noise variance, " + source,
          good.stream()
              .filter(o -> o.report.noise().source().equals(source))
              .mapToDouble(o -> o.report.noiseVariance() / o.noise)
              .toArray());
    }
  }

  private static Outcome run(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double draw = random.nextDouble();
    Method method = draw < 0.8 ? Method.MBIR : draw < 0.9 ? Method.PAPER : Method.SHARPENING;
    int size = SIZES[random.nextInt(method == Method.MBIR ? SIZES.length : 2)];
    float[][] scene = Target.values()[random.nextInt(Target.values().length)].draw(size, size);
    if (random.nextDouble() < 0.04) {
      Arrays.stream(scene).forEach(row -> Arrays.fill(row, 1));
    }
    Pupil pupil =
        random.nextBoolean() ? Pupil.CIRCLE : Pupil.values()[random.nextInt(Pupil.values().length)];
    Aberration aberration = aberration(random, size, pupil);
    int looks = method == Method.MBIR && random.nextDouble() < 0.1 ? 4 : 1;
    double snr = 0.1 * Math.pow(300, random.nextDouble()) / looks;
    List<Shot> shots = Planes.shots(scene, new Simulation(pupil, aberration, snr, looks, seed));
    Settings settings =
        Planes.SERIAL.withMethod(method).withSideband(new Window(size, size, size, size));
    Reconstruction result =
        random.nextDouble() < 0.15
            ? DhMbir.reconstruct(Planes.frames(shots), settings)
            : DhMbir.reconstruct(Planes.fields(shots), settings);
    double strehl = Planes.strehl(result, shots.get(0));
    FocusCheck check = result.report().outcome().check();
    System.err.printf(
        Locale.ROOT,
        "%d %s %.3f %.1f %.5f %.5f %.5f %.0f %.1f %d %.1f %.2f%n",
        seed,
        method,
        strehl,
        check.score(),
        check.gain(),
        check.detail(),
        check.roughness(),
        check.samples(),
        check.contrast(),
        size,
        aberration.dOverR0(),
        snr);
    boolean pure = aberration.zernike().isEmpty() && aberration.steps() == 0;
    return new Outcome(
        method,
        strehl,
        pure ? aberration.dOverR0() : 0,
        shots.get(0).noiseVariance(),
        result.report());
  }

  /** None, static errors with weak turbulence, or turbulence up to r0 = 2 samples. */
  private static Aberration aberration(SplittableRandom random, int size, Pupil pupil) {
    double kind = random.nextDouble();
    if (kind < 0.25) {
      Map<Integer, Double> modes = new HashMap<>();
      for (int j = 4; j <= 15 && kind > 0.1; j++) {
        modes.put(j, random.nextGaussian() * size / (4.0 * j));
      }
      double steps = pupil == Pupil.SEGMENTED && kind > 0.1 ? 1 : 0;
      return new Aberration(kind > 0.1 ? 2 : 0, Aberration.Screen.KOLMOGOROV, 0, modes, steps);
    }
    return Aberration.turbulence(size / 50.0 * Math.pow(25, random.nextDouble()));
  }

  private static void printVerdicts(List<Outcome> outcomes) {
    System.out.println("| True Strehl ratio | mbir | paper | sharpening |\n|---|---|---|---|");
    for (int i = 1; i < STREHL_EDGES.length; i++) {
      double from = STREHL_EDGES[i - 1];
      double to = STREHL_EDGES[i];
      System.out.printf(Locale.ROOT, "| %.1f to %.1f |", from, to);
      for (Method method : Method.values()) {
        List<Outcome> cell =
            outcomes.stream()
                .filter(o -> o.method == method && o.strehl >= from && o.strehl < to)
                .toList();
        System.out.print(
            " "
                + cell.stream().filter(o -> o.report.focused()).count()
                + " of "
                + cell.size()
                + " |");
      }
      System.out.println();
    }
  }

  private static void printRatios(String name, double[] ratios) {
    Arrays.sort(ratios);
    int n = ratios.length;
    if (n > 0) {
      System.out.printf(
          Locale.ROOT,
          "%s: reported over true %.2f; 80 %% of %d cases between %.2f and %.2f%n",
          name,
          ratios[n / 2],
          n,
          ratios[n / 10],
          ratios[n - 1 - n / 10]);
    }
  }
}
