package org.dhmbir.fiji;

import ij.gui.GenericDialog;
import ij.gui.NonBlockingGenericDialog;
import java.awt.Button;
import java.awt.Color;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Point;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.dhmbir.control.InputException;
import org.dhmbir.fiji.Field.Page;
import org.dhmbir.fiji.Field.Section;
import org.jspecify.annotations.Nullable;

/** A command's dialog: a short first page, with the rarer fields behind its buttons. */
final class Form {
  private static final Color ERROR = new Color(0xB00020);
  private static final Color NOTICE = new Color(0x1A4F8B);

  /** Characters of a message that fit the width of the first page. */
  private static final int MESSAGE_COLUMNS = 62;

  private final Inputs inputs;
  private final Map<String, String> values;
  private Label hiddenChanges = new Label();
  private @Nullable FormPage first;
  private @Nullable Consumer<Map<String, String>> observer;
  private @Nullable Point location;

  /** A dialog that edits these values in place. */
  Form(Inputs inputs, Map<String, String> values) {
    this.inputs = inputs;
    this.values = values;
  }

  /** The values as they stand. */
  Map<String, String> values() {
    return values;
  }

  /** Opens the dialog at a place, leaves other windows usable, and reports each edit. */
  void accompany(Point location, Consumer<Map<String, String>> observer) {
    this.location = location;
    this.observer = observer;
  }

  /** Changes a value while the dialog is open. */
  void set(String key, String value) {
    if (first != null) {
      first.read(values);
      values.put(key, value);
      first.write(values);
    }
  }

  /** Asks until the command has accepted the values; false if the user cancels. */
  boolean show() {
    String complaint = "";
    while (showFirstPage(complaint)) {
      try {
        inputs.assign(values);
        return true;
      } catch (InputException e) {
        complaint = inDialogTerms(String.valueOf(e.getMessage()));
      }
    }
    return false;
  }

  private boolean showFirstPage(String complaint) {
    GenericDialog dialog =
        observer == null
            ? new GenericDialog(inputs.title())
            : new NonBlockingGenericDialog(inputs.title());
    addNote(dialog, inputs.operation().caption(), null);
    addNote(dialog, complaint, ERROR);
    FormPage page = new FormPage(dialog, fields(Page.FIRST), values);
    first = page;
    if (inputs.fields().size() > 1) {
      page.addHint();
      addButtons(dialog, page);
    }
    dialog.addHelp(Help.html(inputs, inputs.fields()));
    dialog.addDialogListener(
        (source, event) -> {
          page.read(values);
          edited();
          return true;
        });
    if (location != null) {
      dialog.setLocation(location.x, location.y);
    }
    dialog.showDialog();
    page.read(values);
    return dialog.wasOKed();
  }

  private static void addNote(GenericDialog dialog, String text, @Nullable Color color) {
    if (!text.isEmpty()) {
      dialog.setInsets(0, 0, 6);
      dialog.addMessage(Desktop.wrap(text, MESSAGE_COLUMNS), null, color);
    }
  }

  private void addButtons(GenericDialog dialog, FormPage page) {
    Panel buttons = new Panel(new FlowLayout(FlowLayout.LEFT, 4, 0));
    boolean morePages = false;
    for (Page other : List.of(Page.METHOD, Page.EXPERT)) {
      if (inputs.fields().stream().anyMatch(field -> field.section().page == other)) {
        morePages = true;
        buttons.add(button(other.title + "...", page, () -> showPage(other)));
      }
    }
    buttons.add(button("Restore defaults", page, this::restoreDefaults));
    for (Component button : buttons.getComponents()) {
      button.addKeyListener(dialog);
    }
    dialog.addPanel(buttons, GridBagConstraints.WEST, new Insets(4, 0, 0, 0));
    if (morePages) {
      dialog.setInsets(2, 4, 0);
      dialog.addMessage(" ", null, NOTICE);
      hiddenChanges = (Label) dialog.getMessage();
      listHiddenChanges();
    }
  }

  private Button button(String label, FormPage page, Runnable action) {
    Button button = new Button(label);
    button.addActionListener(
        event -> {
          page.read(values);
          action.run();
          page.write(values);
          listHiddenChanges();
          edited();
        });
    return button;
  }

  private void restoreDefaults() {
    for (Field field : inputs.fields()) {
      if (!field.isRequired()) {
        values.put(field.key(), field.fallback());
      }
    }
  }

  private void showPage(Page which) {
    List<Field> fields = fields(which);
    String subject = which == Page.METHOD ? ": " + values.get("method") : "";
    GenericDialog dialog = new GenericDialog(which.title + subject);
    FormPage page = new FormPage(dialog, fields, values);
    page.addHint();
    dialog.addHelp(Help.html(inputs, fields));
    dialog.showDialog();
    if (dialog.wasOKed()) {
      page.read(values);
    }
  }

  private List<Field> fields(Page page) {
    return inputs.fields().stream()
        .filter(field -> field.section().page == page && applies(field.section()))
        .toList();
  }

  private boolean applies(Section section) {
    String method = values.get("method");
    return switch (section) {
      case MBIR -> "mbir".equals(method);
      case PAPER ->
          "paper".equals(method) || ("mbir".equals(method) && "qggmrf".equals(values.get("prior")));
      case SHARPENING -> "sharpening".equals(method);
      default -> true;
    };
  }

  /** Values are remembered, so one that is out of sight would otherwise act unnoticed. */
  private void listHiddenChanges() {
    String changes =
        inputs.fields().stream()
            .filter(field -> field.section().page != Page.FIRST)
            .filter(field -> !field.fallback().equals(values.get(field.key())))
            .map(field -> field.key() + "=" + values.get(field.key()))
            .collect(Collectors.joining(" "));
    String line = changes.isEmpty() ? "" : "Changed: " + changes;
    hiddenChanges.setText(
        line.length() > MESSAGE_COLUMNS ? line.substring(0, MESSAGE_COLUMNS - 3) + "..." : line);
  }

  private void edited() {
    if (observer != null) {
      observer.accept(values);
    }
  }

  private String inDialogTerms(String message) {
    return inputs
        .subjectOf(message)
        .map(
            field -> {
              String page = field.section().page.title;
              return field.label()
                  + (page.isEmpty() ? "" : ", under " + page + ",")
                  + message.substring(field.key().length());
            })
        .orElse(message);
  }
}
