package org.dhmbir.options;

import java.util.List;

/**
 * One setting as text, as the front ends show it.
 *
 * @param key its name: {@code --key} on the command line, and with _ for - in a macro
 * @param label its name in a dialog, with the unit
 * @param help one sentence
 * @param group where it belongs
 * @param kind what it takes
 * @param choices the words that it takes, the default first if that is one of them
 * @param defaultValue what it is if left out
 */
public record Option(
    String key,
    String label,
    String help,
    Group group,
    Kind kind,
    List<String> choices,
    String defaultValue) {
  /** The sections of a dialog or a help page. */
  public enum Group {
    /** What a first run may need. */
    BASIC,
    /** For camera frames; demodulation reads these and the optics. */
    CAMERA,
    /** For calibration. */
    OPTICS,
    /** Rarely needed. */
    EXPERT,
    /** Parameters of the published algorithm. */
    PAPER,
    /** Parameters of image sharpening. */
    SHARPENING
  }

  /** What an option takes. */
  public enum Kind {
    /** One of its choices. */
    CHOICE,
    /** {@code true} or {@code false}. */
    FLAG,
    /** One or more numbers, or else one of its choices. */
    VALUE,
    /** The name of a file or window, or else one of its choices. */
    IMAGE
  }
}
