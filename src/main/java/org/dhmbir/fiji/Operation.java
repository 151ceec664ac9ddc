package org.dhmbir.fiji;

import ij.ImagePlus;
import java.util.List;
import java.util.Map;
import org.dhmbir.control.Internal;
import org.dhmbir.fiji.Field.Section;
import org.dhmbir.options.Option;
import org.dhmbir.options.Options;
import org.jspecify.annotations.Nullable;
import org.scijava.Cancelable;
import org.scijava.command.Command;

/**
 * What the commands share. {@link #run} turns inputs into outputs and opens no window; the
 * package-private methods let a command shape its dialog and how its outputs appear.
 *
 * <p>Commands are not visible and persist nothing, so that Fiji's search bar offers only their menu
 * entries, and a script's result never depends on an earlier run.
 */
@Internal
public abstract class Operation implements Command, Cancelable {
  /** The style of a parameter that belongs under "Also show". */
  static final String OUTPUTS = "group:outputs";

  /** The style of a parameter that belongs under "Expert settings". */
  static final String EXPERT = "group:expert";

  private volatile @Nullable String cancelReason;

  Operation() {}

  @Override
  public final boolean isCanceled() {
    return cancelReason != null;
  }

  @Override
  public final void cancel(@Nullable String reason) {
    cancelReason = reason == null ? "" : reason;
  }

  @Override
  public final @Nullable String getCancelReason() {
    return cancelReason;
  }

  /** Follows this command in the status bar. */
  final StatusMonitor monitor(boolean live) {
    return new StatusMonitor(this::isCanceled, live);
  }

  /** The shared options that this command takes. */
  List<Option> options() {
    return Options.all();
  }

  /** Where a shared option stands in the dialog. */
  Section place(Option option) {
    return switch (option.group()) {
      case BASIC -> option.key().equals("domain") ? Section.EXPERT : Section.MAIN;
      case OPTICS -> Section.OPTICS;
      case CAMERA -> Section.CAMERA;
      case EXPERT ->
          List.of("prior", "effort").contains(option.key()) ? Section.MBIR : Section.EXPERT;
      case PAPER -> Section.PAPER;
      case SHARPENING -> Section.SHARPENING;
    };
  }

  /** Completes a field with what an annotation cannot say, such as words from another table. */
  Field adapt(Field field) {
    return field;
  }

  /** The lines at the top of the dialog. */
  String caption() {
    return "";
  }

  /** Adapts the values that the dialog opens with to the images that are open. */
  void suggest(Map<String, String> values) {}

  /** Lets the user edit the values; false if they cancel. */
  boolean ask(Form form) {
    return form.show();
  }

  /** Replaces values that refer to the state of a window by ones that can be recorded. */
  void resolve(Map<String, String> values) {}

  /** Refuses inputs that do not go together, while the dialog can still be corrected. */
  void check() {}

  /** The image that an option names. */
  ImagePlus image(String key, String name) {
    return Desktop.windowOrFile(key, name);
  }

  /** Puts the outputs before the user. */
  abstract void show();
}
