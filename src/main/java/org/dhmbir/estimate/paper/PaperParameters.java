package org.dhmbir.estimate.paper;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.dhmbir.control.InputException;
import org.jspecify.annotations.Nullable;

/** A value for every {@link PaperParameter}. Immutable. σ_w² comes with the data. */
public final class PaperParameters {
  private final double[] values;

  private PaperParameters(double[] values) {
    this.values = values;
  }

  /** The values that meet the paper's stated results. */
  public static PaperParameters defaults() {
    return of(PaperParameter::shipped);
  }

  /** The values in the paper's text. */
  public static PaperParameters printed() {
    return of(PaperParameter::printed);
  }

  private static PaperParameters of(ToDoubleFunction<PaperParameter> value) {
    return new PaperParameters(Arrays.stream(PaperParameter.values()).mapToDouble(value).toArray());
  }

  /** One parameter's value. */
  @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
  public double get(PaperParameter parameter) {
    return values[parameter.ordinal()];
  }

  /** A copy with one value changed; throws {@link InputException} if that is out of range. */
  public PaperParameters with(PaperParameter parameter, double value) {
    parameter.check(value);
    return of(other -> other == parameter ? value : get(other));
  }

  /** Throws {@link InputException} if values that are each in range contradict each other. */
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
