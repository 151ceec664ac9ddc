package org.dhmbir.fiji;

import ij.ImagePlus;
import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dhmbir.Settings;
import org.dhmbir.control.InputException;
import org.dhmbir.fiji.Field.Kind;
import org.dhmbir.fiji.Field.Section;
import org.dhmbir.numerics.Decimals;
import org.dhmbir.options.Option;
import org.dhmbir.options.OptionText;
import org.dhmbir.options.Options;
import org.jspecify.annotations.Nullable;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.module.ModuleItem;

/**
 * A command's inputs as text. Each of its parameters is one field, except that the parameter {@code
 * image} is the active image, and a {@link Settings} or a map stands for the shared options.
 */
final class Inputs {
  private static final String ACTIVE_IMAGE = "image";

  private final Operation operation;
  private final CommandModule module;
  private final List<Field> fields = new ArrayList<>();
  private Map<String, String> assigned = Map.of();

  Inputs(Operation operation) {
    this.operation = operation;
    module = new CommandModule(new CommandInfo(operation.getClass()), operation);
    List<Field> shared = new ArrayList<>();
    for (ModuleItem<?> item : module.getInfo().inputs()) {
      if (isShared(item)) {
        operation.options().forEach(option -> shared.add(field(option, operation.place(option))));
      } else if (!item.getName().equals(ACTIVE_IMAGE)) {
        fields.add(field(item));
      }
    }
    fields.addAll(shared);
    fields.replaceAll(operation::adapt);
    fields.sort(Comparator.comparing(Field::section).thenComparing(field -> !field.isRequired()));
  }

  Operation operation() {
    return operation;
  }

  /** The command's name in the menu. */
  String label() {
    return module.getInfo().getLabel();
  }

  /** The label without its dots, as the title of a window. */
  String title() {
    return label().replace("...", "");
  }

  String description() {
    return module.getInfo().getDescription();
  }

  List<Field> fields() {
    return fields;
  }

  boolean takesActiveImage() {
    return module.getInfo().getInput(ACTIVE_IMAGE) != null;
  }

  void setActiveImage(ImagePlus image) {
    module.setInput(ACTIVE_IMAGE, image);
  }

  /** A new map of every key to its default. */
  Map<String, String> defaults() {
    Map<String, String> values = new LinkedHashMap<>();
    fields.forEach(field -> values.put(field.key(), field.fallback()));
    return values;
  }

  /** The given values and the defaults of the others. A key that no field has is refused. */
  Map<String, String> complete(Map<String, String> given) {
    Map<String, String> values = defaults();
    given.forEach(
        (key, value) -> {
          if (values.replace(key, value) == null) {
            throw unknown(key);
          }
        });
    return values;
  }

  private InputException unknown(String key) {
    String known = fields.stream().map(Field::key).collect(Collectors.joining(", "));
    return new InputException(
        "there is no option \""
            + key
            + "\" (put a value with spaces in [ ]); "
            + (known.isEmpty() ? "this command has none" : "the options are " + known));
  }

  /** Checks a value for every field and hands it to the command. */
  void assign(Map<String, String> typed) {
    Map<String, String> values = new LinkedHashMap<>(typed);
    operation.resolve(values);
    for (ModuleItem<?> item : module.getInfo().inputs()) {
      if (isShared(item)) {
        module.setInput(item.getName(), shared(item, values));
      } else if (!item.getName().equals(ACTIVE_IMAGE)) {
        String text = Objects.requireNonNull(values.get(key(item)));
        module.setInput(item.getName(), value(item, text));
      }
    }
    operation.check();
    assigned = values;
  }

  /** The values that the command was last given, in a form that can be recorded. */
  Map<String, String> assigned() {
    return assigned;
  }

  /** The field whose key, in either spelling, opens a message. */
  Optional<Field> subjectOf(String message) {
    return named(message.split("[ :]", 2)[0].replace('-', '_'));
  }

  private Optional<Field> named(String key) {
    return fields.stream().filter(field -> field.key().equals(key)).findFirst();
  }

  private static boolean isShared(ModuleItem<?> item) {
    return item.getType() == Settings.class || item.getType() == Map.class;
  }

  private Object shared(ModuleItem<?> item, Map<String, String> values) {
    Map<String, String> shared = new LinkedHashMap<>();
    for (Option option : operation.options()) {
      shared.put(option.key(), Objects.requireNonNull(values.get(key(option))));
    }
    return item.getType() == Map.class
        ? shared
        : Settings.of(
            Options.parse(shared, (key, name) -> Planes.only(key, operation.image(key, name))));
  }

  private @Nullable Object value(ModuleItem<?> item, String text) {
    String key = key(item);
    Class<?> type = item.getType();
    if (type == ImagePlus.class) {
      return text.equalsIgnoreCase(Field.NONE) ? null : operation.image(key, text);
    } else if (type == File.class) {
      if (text.isBlank()) {
        throw new InputException(key + " is missing; give a path");
      }
      return new File(text);
    } else if (type == boolean.class) {
      return OptionText.flag(key, text);
    } else if (type == int.class) {
      return OptionText.integer(key, text.strip());
    } else if (type == double.class) {
      return OptionText.number(key, text.strip());
    }
    List<String> choices = named(key).orElseThrow().choices();
    return choices.isEmpty() ? text : choices.get(OptionText.choice(key, text, choices));
  }

  private static Field field(Option option, Section section) {
    Kind kind =
        switch (option.kind()) {
          case CHOICE -> Kind.CHOICE;
          case FLAG -> Kind.FLAG;
          case VALUE -> Kind.TEXT;
          case IMAGE -> Kind.IMAGE;
        };
    return new Field(
        key(option),
        option.label(),
        option.help(),
        section,
        kind,
        option.choices(),
        option.defaultValue());
  }

  private Field field(ModuleItem<?> item) {
    String style = item.getWidgetStyle();
    Section section = Section.MAIN;
    if (style.contains(Operation.OUTPUTS)) {
      section = Section.OUTPUTS;
    } else if (style.contains(Operation.EXPERT)) {
      section = Section.EXPERT;
    }
    Kind kind = kind(item);
    Object initial = module.getInput(item.getName());
    String fallback = kind == Kind.IMAGE ? Field.NONE : Objects.toString(initial, "");
    return new Field(
        key(item),
        item.getLabel(),
        item.getDescription(),
        section,
        kind,
        kind == Kind.IMAGE ? List.of(Field.NONE) : List.of(),
        initial instanceof Double number ? Decimals.text(number) : fallback);
  }

  private static Kind kind(ModuleItem<?> item) {
    if (item.getType() == ImagePlus.class) {
      return Kind.IMAGE;
    } else if (item.getType() == File.class) {
      return item.getWidgetStyle().contains("directory") ? Kind.FOLDER : Kind.FILE;
    } else if (item.getType() == boolean.class) {
      return Kind.FLAG;
    }
    return Kind.TEXT;
  }

  private static String key(Option option) {
    return option.key().replace('-', '_');
  }

  private static String key(ModuleItem<?> item) {
    return item.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
  }
}
