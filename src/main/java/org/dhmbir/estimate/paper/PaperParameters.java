package org.dhmbir.estimate.paper;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A value for every parameter of the published algorithm. Immutable.
 *
 * <pre>{@code
 * PaperParameters.printed().with(PaperParameter.SIGMA_PHI, 0.3)
 * }</pre>
 *
 * <p>σ_w² is the noise variance that every method shares, and is not set here.
 */
public final class PaperParameters {
  private final double[] values;

  private PaperParameters(double[] values) {
    this.values = values;
  }

  /**
   * Gives the shipped values.
   *
   * @return the values that meet the paper's stated results
   */
  public static PaperParameters defaults() {
    return of(PaperParameter::shipped);
  }

  /**
   * Gives the printed values.
   *
   * @return the values in the paper's text
   */
  public static PaperParameters printed() {
    return of(PaperParameter::printed);
  }

  private static PaperParameters of(ToDoubleFunction<PaperParameter> value) {
    return new PaperParameters(Arrays.stream(PaperParameter.values()).mapToDouble(value).toArray());
  }

  /**
   * Reads one value.
   *
   * @param parameter which
   * @return its value
   */
  @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
  public double get(PaperParameter parameter) {
    return values[parameter.ordinal()];
  }

  /**
   * Changes one value.
   *
   * @param parameter which
   * @param value its new value
   * @return a changed copy
   * @throws InputException if the value is out of range
   */
  public PaperParameters with(PaperParameter parameter, double value) {
    parameter.check(value);
    return of(other -> other == parameter ? value : get(other));
  }

  /** Throws {@link InputException} if values that are each in range contradict each other. */
  @Internal
  public void checkTogether() {
    if (get(PaperParameter.P) > get(PaperParameter.Q)) {
      throw new InputException(
          "paper-p is %s and paper-q is %s; the QGGMRF prior needs p to be at most q"
              .formatted(get(PaperParameter.P), get(PaperParameter.Q)));
    }
  }

  int count(PaperParameter parameter) {
    return (int) get(parameter);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PaperParameters that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.stream(PaperParameter.values())
        .map(parameter -> parameter.key() + "=" + get(parameter))
        .collect(Collectors.joining(" "));
  }
}
