package org.dhmbir.bench;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the benchmarks that match a pattern, or all, and prints them in FFT units. Each figure is
 * the fastest iteration, since other users of a machine can only add time. They do so for minutes
 * on end, so the whole list is run in several rounds.
 */
public final class InUnits {
  private static final String UNIT = "library 256";
  private static final int ROUNDS = 3;

  private InUnits() {}

  public static void main(String[] arguments) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options.include(arguments.length == 0 ? "org.dhmbir" : arguments[0] + "|library");
    options.mode(Mode.AverageTime).timeUnit(TimeUnit.MILLISECONDS).forks(1).shouldFailOnError(true);
    options.measurementIterations(5).measurementTime(TimeValue.seconds(1));
    options.verbosity(VerboseMode.SILENT);
    if (arguments.length > 0 && !arguments[0].contains("Transforms")) {
      options.param("size", "256");
    }
    Map<String, Double> times = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (RunResult result : new Runner(options.build()).run()) {
        double fastest = result.getPrimaryResult().getStatistics().getMin();
        times.merge(name(result.getParams()), fastest, Math::min);
      }
    }
    System.out.printf("%-28s %10s %10s%n", "Java " + Runtime.version().feature(), "ms", "units");
    times.forEach(
        (name, ms) ->
            System.out.printf(
                Locale.ROOT, "%-28s %10.3f %10.3f%n", name, ms, ms / times.get(UNIT)));
  }

  private static String name(BenchmarkParams params) {
    StringBuilder name = new StringBuilder(params.getBenchmark().replaceAll(".*\\.", ""));
    params.getParamsKeys().forEach(key -> name.append(' ').append(params.getParam(key)));
    return name.toString();
  }
}
