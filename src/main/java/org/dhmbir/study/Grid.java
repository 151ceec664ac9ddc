package org.dhmbir.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dhmbir.Settings.Method;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Ranges;
import org.dhmbir.simulate.Aberration;
import org.dhmbir.simulate.Simulation;

/**
 * What a study varies.
 *
 * @param methods the estimators to compare
 * @param strengths the values of D/r0, which are kept in rising order
 * @param snrs the values of the SNR, likewise
 * @param realisations the data sets for each pair of those
 */
public record Grid(
    List<Method> methods, List<Double> strengths, List<Double> snrs, int realisations) {
  /** The SNRs that the montage shows, as in the paper's Fig. 7. */
  private static final int SHOWN = 5;

  private static final int MOST_TRIALS = 1_000_000;

  /** Throws {@link InputException} for an empty list or a value that is out of range. */
  public Grid {
    methods = List.copyOf(methods.stream().distinct().toList());
    strengths = strengths.stream().distinct().sorted().toList();
    snrs = snrs.stream().distinct().sorted().toList();
    if (methods.isEmpty() || strengths.isEmpty() || snrs.isEmpty()) {
      throw new InputException("a study needs at least one method, one d-over-r0 and one snr");
    }
    Ranges.check("realisations", realisations, 1, MOST_TRIALS);
    double trials = (double) methods.size() * strengths.size() * snrs.size() * realisations;
    Ranges.check("the number of trials", trials, 1, MOST_TRIALS);
    strengths.forEach(strength -> Ranges.check("d-over-r0", strength, 0, Aberration.MOST));
    snrs.forEach(snr -> Ranges.check("snr", snr, Simulation.LEAST_SNR, Simulation.MOST_SNR));
  }

  /** The paper's grid. It does not list its 20 SNRs; these run in equal ratios from 0.1 to 100. */
  public static Grid paper() {
    List<Double> snrs =
        IntStream.range(0, 20)
            .mapToObj(i -> BigDecimal.valueOf(Math.pow(10, 3.0 * i / 19 - 1)))
            .map(snr -> snr.round(new MathContext(2)).doubleValue())
            .toList();
    return new Grid(
        List.of(Method.PAPER, Method.SHARPENING), List.of(10.0, 20.0, 30.0, 40.0), snrs, 18);
  }

  /** Every data set. Realisations come last, so an unfinished study covers the whole grid. */
  List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (int realisation = 1; realisation <= realisations; realisation++) {
      for (double strength : strengths) {
        for (double snr : snrs) {
          cases.add(new Case(strength, snr, realisation));
        }
      }
    }
    return cases;
  }

  /** The SNRs of the montage, spread evenly over the list. */
  List<Double> shownSnrs() {
    return IntStream.range(0, SHOWN)
        .mapToObj(i -> snrs.get(Math.round((float) i * (snrs.size() - 1) / (SHOWN - 1))))
        .distinct()
        .toList();
  }
}
