package org.dhmbir.fiji.host;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;

import ij.Executer;
import ij.IJ;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Label;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ItemEvent;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JDialog;

/** Works ImageJ's dialogs by their labels, as a user does. */
final class Dialogs {
  /** Only there to end a check that waits for something that will never happen. */
  private static final long PATIENCE_MILLIS = 60_000;

  private Dialogs() {}

  /** Starts a command as its menu entry does. */
  static Thread choose(String command) {
    Thread thread = new Thread(new Executer("DH-MBIR " + command + "..."), command);
    thread.start();
    return thread;
  }

  /** Presses OK and waits for the command to end. */
  static void accept(Dialog dialog, Thread command) throws InterruptedException {
    press(dialog, "OK");
    finish(command);
  }

  static void finish(Thread command) throws InterruptedException {
    command.join(PATIENCE_MILLIS);
    assertFalse(command.isAlive(), () -> "still running, with " + showing().toList());
  }

  static void await(String what, BooleanSupplier condition) {
    long deadline = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (!condition.getAsBoolean()) {
      if (System.currentTimeMillis() > deadline) {
        fail("waited in vain for " + what + ", with " + showing().toList());
      }
      IJ.wait(10);
    }
  }

  /** The dialog whose title starts so, once it shows. */
  static Dialog dialog(String title) {
    await(title, () -> find(title).isPresent() && modalLoopsRun());
    return find(title).orElseThrow();
  }

  /** A modal dialog shows before its event loop starts, and hangs if it is closed in between. */
  private static boolean modalLoopsRun() {
    List<String> calls =
        Thread.getAllStackTraces().values().stream()
            .flatMap(Stream::of)
            .map(frame -> frame.getClassName() + "." + frame.getMethodName())
            .toList();
    return Collections.frequency(calls, "java.awt.Dialog.show")
        == Collections.frequency(calls, "java.awt.WaitDispatchSupport.enter");
  }

  static Optional<Dialog> find(String title) {
    return showing().filter(dialog -> dialog.getTitle().startsWith(title)).findFirst();
  }

  private static Stream<Dialog> showing() {
    return Stream.of(Window.getWindows())
        .filter(window -> window instanceof Dialog && window.isShowing())
        .map(Dialog.class::cast);
  }

  static void closeAll() {
    showing().filter(JDialog.class::isInstance).forEach(Dialog::dispose);
    showing().forEach(dialog -> press(dialog, "Cancel|OK"));
  }

  /** Presses a button; if that closes the dialog, waits until it has. */
  static void press(Dialog dialog, String label) {
    Button button =
        all(dialog, Button.class)
            .filter(b -> b.getLabel().strip().matches(label + "(\\.\\.\\.)?"))
            .findFirst()
            .orElseThrow();
    EventQueue.invokeLater(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
    if (label.matches(".*(OK|Cancel)")) {
      await("the dialog to close", () -> !dialog.isShowing());
    }
  }

  /** Waits for the events so far to be handled. */
  static void settle() throws InterruptedException {
    CountDownLatch handled = new CountDownLatch(1);
    EventQueue.invokeLater(() -> EventQueue.invokeLater(handled::countDown));
    handled.await();
  }

  static void set(Dialog dialog, String label, String value) {
    Component control = control(dialog, label);
    if (control instanceof Choice choice) {
      choice.select(
          items(choice).stream()
              .filter(item -> item.startsWith(value))
              .findFirst()
              .orElseThrow(() -> new AssertionError(value + " is not among " + items(choice))));
      EventQueue.invokeLater(
          () ->
              choice.dispatchEvent(
                  new ItemEvent(choice, ItemEvent.ITEM_STATE_CHANGED, value, ItemEvent.SELECTED)));
    } else if (control instanceof Checkbox box) {
      box.setState(Boolean.parseBoolean(value));
    } else {
      ((TextField) control).setText(value);
    }
  }

  /** Sets labels to values on the page behind a button. */
  static void setOn(Dialog first, String page, String... labelsAndValues)
      throws InterruptedException {
    press(first, page);
    for (int i = 0; i < labelsAndValues.length; i += 2) {
      set(dialog(page), labelsAndValues[i], labelsAndValues[i + 1]);
    }
    press(dialog(page), "OK");
    settle();
  }

  /** Opens a command's dialog, and restores its defaults. */
  static Dialog withDefaults(String name) throws InterruptedException {
    Dialog dialog = dialog("DH-MBIR " + name);
    press(dialog, "Restore defaults");
    settle();
    return dialog;
  }

  /** Runs a command from its dialog, with its defaults but for some labels. */
  static void fillIn(String name, String... labelsAndValues) throws InterruptedException {
    Thread command = choose(name);
    Dialog dialog = withDefaults(name);
    for (int i = 0; i < labelsAndValues.length; i += 2) {
      set(dialog, labelsAndValues[i], labelsAndValues[i + 1]);
    }
    accept(dialog, command);
  }

  /** What a command's dialog opens with under a label. */
  static String offered(String name, String label) throws InterruptedException {
    Thread command = choose(name);
    Dialog dialog = dialog("DH-MBIR " + name);
    String value = get(dialog, label);
    press(dialog, "Cancel");
    finish(command);
    return value;
  }

  static List<String> items(Dialog dialog, String label) {
    return items((Choice) control(dialog, label));
  }

  private static List<String> items(Choice choice) {
    return IntStream.range(0, choice.getItemCount()).mapToObj(choice::getItem).toList();
  }

  static String get(Dialog dialog, String label) {
    Component control = control(dialog, label);
    if (control instanceof Checkbox box) {
      return String.valueOf(box.getState());
    }
    return control instanceof Choice list
        ? list.getSelectedItem()
        : ((TextField) control).getText();
  }

  /** Whether a one-line label or a note has these words. */
  static boolean says(Container window, String words) {
    return all(window, Label.class).anyMatch(label -> label.getText().contains(words))
        || names(window).anyMatch(name -> name.contains(words));
  }

  private static Stream<String> names(Container container) {
    return Stream.of(container.getComponents())
        .map(part -> part.getAccessibleContext().getAccessibleName())
        .filter(Objects::nonNull);
  }

  private static Component control(Dialog dialog, String label) {
    List<Component> parts = all(dialog, Component.class).toList();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Checkbox box && box.getLabel().startsWith(label)) {
        return box;
      }
      if (parts.get(i) instanceof Label text
          && text.getText().startsWith(label)
          && text.getText().strip().endsWith(":")) {
        return parts.get(i + 1);
      }
    }
    return fail(dialog.getTitle() + " has no " + label);
  }

  static <T> Stream<T> all(Container container, Class<T> type) {
    return Stream.of(container.getComponents())
        .flatMap(c -> c instanceof Container inner ? all(inner, Component.class) : Stream.of(c))
        .filter(type::isInstance)
        .map(type::cast);
  }
}
