package org.dhmbir;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.dhmbir.Option.Group;
import org.dhmbir.Option.Kind;

/**
 * An option with the two conversions between its text and the settings.
 *
 * @param option its description
 * @param format reads it from settings
 * @param parser puts a value other than the default into settings
 */
record OptionRow(Option option, Function<Settings, String> format, Parser parser) {
  /** Applies one option's text. */
  @FunctionalInterface
  interface Parser {
    Settings apply(Settings settings, String text, Options.ImageSource images);
  }

  /** The names of an option; each method completes a row for one type of value. */
  record Names(Group group, String key, String label, String help) {
    OptionRow row(
        Kind kind, List<String> choices, Function<Settings, String> format, Parser parser) {
      String defaultValue = format.apply(Settings.defaults());
      return new OptionRow(
          new Option(key, label, help, group, kind, choices, defaultValue), format, parser);
    }

    <E extends Enum<E>> OptionRow choice(
        E[] constants, Function<Settings, E> get, BiFunction<Settings, E, Settings> set) {
      List<String> words = Arrays.stream(constants).map(OptionText::word).toList();
      return row(
          Kind.CHOICE,
          words,
          s -> OptionText.word(get.apply(s)),
          (s, text, images) -> set.apply(s, constants[OptionText.choice(key, text, words)]));
    }

    OptionRow flag(Function<Settings, Boolean> get, BiFunction<Settings, Boolean, Settings> set) {
      return row(
          Kind.FLAG,
          OptionText.FLAG_WORDS,
          s -> get.apply(s).toString(),
          (s, text, images) -> set.apply(s, OptionText.flag(key, text)));
    }

    OptionRow number(Function<Settings, Double> get, BiFunction<Settings, Double, Settings> set) {
      return row(
          Kind.VALUE,
          List.of(),
          s -> OptionText.text(get.apply(s)),
          (s, text, images) -> set.apply(s, OptionText.number(key, text)));
    }

    OptionRow integer(
        Function<Settings, Integer> get, BiFunction<Settings, Integer, Settings> set) {
      return row(
          Kind.VALUE,
          List.of(),
          s -> get.apply(s).toString(),
          (s, text, images) -> set.apply(s, OptionText.integer(key, text)));
    }

    OptionRow optional(
        String absent,
        Function<Settings, OptionalDouble> get,
        BiFunction<Settings, Double, Settings> set) {
      return row(
          Kind.VALUE,
          List.of(absent),
          s -> get.apply(s).isPresent() ? OptionText.text(get.apply(s).getAsDouble()) : absent,
          (s, text, images) -> set.apply(s, OptionText.number(key, text)));
    }
  }
}
