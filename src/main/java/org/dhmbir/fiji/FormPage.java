package org.dhmbir.fiji;

import ij.WindowManager;
import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.TextField;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dhmbir.fiji.Field.Kind;
import org.dhmbir.fiji.Field.Section;

/** The controls for some fields, in a GenericDialog. */
final class FormPage {
  private static final int VALUE_COLUMNS = 14;
  private static final int PATH_COLUMNS = 32;
  private static final int OUTPUT_COLUMNS = 2;

  private record Control(Component component, Supplier<String> get, Consumer<String> set) {}

  private final GenericDialog dialog;
  private final Map<Field, Control> controls = new LinkedHashMap<>();

  /** Adds a row for each field, showing its value. */
  FormPage(GenericDialog dialog, List<Field> fields, Map<String, String> values) {
    this.dialog = dialog;
    List<Section> sections = fields.stream().map(Field::section).distinct().toList();
    for (Section section : sections) {
      if (!section.heading.isEmpty() && sections.size() > 1) {
        dialog.setInsets(8, 0, 0);
        dialog.addMessage(section.heading, new Font(Font.SANS_SERIF, Font.BOLD, 12));
      }
      List<Field> rows = fields.stream().filter(field -> field.section() == section).toList();
      if (section == Section.OUTPUTS) {
        addGrid(rows);
      } else {
        rows.forEach(field -> controls.put(field, add(field, values)));
      }
    }
    write(values);
  }

  /** Copies what the controls show into the values. A blank field means its default. */
  void read(Map<String, String> values) {
    controls.forEach(
        (field, control) -> {
          String text = control.get().get();
          values.put(field.key(), text.isBlank() ? field.fallback() : text);
        });
  }

  /** Shows the values in the controls that show something else. */
  void write(Map<String, String> values) {
    controls.forEach(
        (field, control) -> {
          String text = values.get(field.key());
          if (text != null && !text.equals(control.get().get())) {
            control.set().accept(text);
          }
        });
  }

  private Control add(Field field, Map<String, String> values) {
    String label = field.label() + ":";
    dialog.setInsets(0, field.kind() == Kind.FLAG ? 20 : 0, 3);
    switch (field.kind()) {
      case FLAG -> {
        dialog.addCheckbox(field.label(), false);
        return checkbox(dialog.getCheckboxes().lastElement());
      }
      case CHOICE, IMAGE -> {
        dialog.addChoice(label, items(field, values), null);
        Choice choice = (Choice) dialog.getChoices().lastElement();
        return new Control(widened(choice), choice::getSelectedItem, choice::select);
      }
      case FILE -> dialog.addFileField(label, "", PATH_COLUMNS);
      case FOLDER -> dialog.addDirectoryField(label, "", PATH_COLUMNS);
      case TEXT -> dialog.addStringField(label, "", VALUE_COLUMNS);
    }
    TextField text = (TextField) dialog.getStringFields().lastElement();
    return new Control(
        field.isPath() ? text : widened(text), () -> text.getText().strip(), text::setText);
  }

  /** Gives the controls one width, whatever their content. */
  private Component widened(Component control) {
    GridBagLayout layout = (GridBagLayout) dialog.getLayout();
    GridBagConstraints constraints = layout.getConstraints(control);
    constraints.fill = GridBagConstraints.HORIZONTAL;
    constraints.weightx = 1;
    layout.setConstraints(control, constraints);
    return control;
  }

  /** Adds a note that explains the control under the pointer, since AWT has no tool tips. */
  void addHint() {
    Hint hint = new Hint();
    dialog.addPanel(hint, GridBagConstraints.WEST, new Insets(6, 0, 0, 0));
    widened(hint);
    controls.forEach((field, control) -> hint.explain(control.component(), field.help()));
  }

  private static String[] items(Field field, Map<String, String> values) {
    Set<String> items = new LinkedHashSet<>(field.choices());
    if (field.kind() == Kind.IMAGE) {
      items.addAll(List.of(WindowManager.getImageTitles()));
      items.add(Objects.requireNonNull(values.get(field.key())));
    }
    return items.toArray(String[]::new);
  }

  private void addGrid(List<Field> flags) {
    String[] labels = flags.stream().map(Field::label).toArray(String[]::new);
    int rows = (labels.length + OUTPUT_COLUMNS - 1) / OUTPUT_COLUMNS;
    dialog.setInsets(0, 20, 0);
    dialog.addCheckboxGroup(rows, OUTPUT_COLUMNS, labels, new boolean[labels.length]);
    List<?> boxes = dialog.getCheckboxes();
    for (int i = 0; i < labels.length; i++) {
      Control box = checkbox(boxes.get(boxes.size() - labels.length + i));
      // In a group, ImageJ leaves them deaf to Enter and Esc.
      box.component().addKeyListener(dialog);
      controls.put(flags.get(i), box);
    }
  }

  private static Control checkbox(Object component) {
    Checkbox box = (Checkbox) component;
    return new Control(
        box,
        () -> String.valueOf(box.getState()),
        text -> box.setState(Boolean.parseBoolean(text)));
  }
}
