package org.dhmbir.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dhmbir.options.Option;
import org.dhmbir.options.Option.Kind;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command that takes options from the tables which all front ends share. */
interface TableOptions {
  /** The options that it takes. */
  List<Option> options();

  /** The values that the user gave, by key. */
  default Map<String, String> given(CommandSpec spec) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Option option : options()) {
      OptionSpec given = spec.commandLine().getParseResult().matchedOption(option.key());
      if (given != null) {
        values.put(option.key(), String.valueOf(given.<Object>getValue()));
      }
    }
    return values;
  }

  /** Adds the options of the shared tables, as text that those tables parse. */
  default void addOptions(CommandSpec command) {
    for (Option option : options()) {
      OptionSpec.Builder builder =
          OptionSpec.builder("--" + option.key()).type(String.class).description(help(option));
      if (option.kind() == Kind.FLAG) {
        builder.type(Boolean.class).paramLabel("");
      } else {
        builder.paramLabel(option.kind() == Kind.CHOICE ? "WORD" : "VALUE");
      }
      command.addOption(builder.build());
    }
  }

  private static String help(Option option) {
    String values =
        switch (option.kind()) {
          case FLAG -> "";
          case CHOICE -> String.join(", ", option.choices());
          case IMAGE -> String.join(", ", option.choices()) + ", or a file";
          case VALUE -> option.defaultValue();
        };
    return (option.help() + (values.isEmpty() ? "" : " [" + values + "]")).replace("%", "%%");
  }
}
