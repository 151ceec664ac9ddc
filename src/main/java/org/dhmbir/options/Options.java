package org.dhmbir.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.dhmbir.control.InputException;
import org.dhmbir.diagnose.ReportJson;
import org.dhmbir.pipeline.Plan;
import org.dhmbir.pipeline.Setting;

/** Settings as text: what the command line, macros and reports have in common. */
public final class Options {
  /** Finds the images that options name: files on the command line, windows in ImageJ. */
  @FunctionalInterface
  public interface ImageSource {
    /** Has no images. */
    ImageSource NONE =
        (key, name) -> {
          throw new InputException(key + " names the image \"" + name + "\", which is not at hand");
        };

    /** The image that option {@code key} names, or else an {@link InputException}. */
    RandomAccessibleInterval<? extends RealType<?>> open(String key, String name);
  }

  private Options() {}

  /** Every option, in the order in which to show them. */
  public static List<Option> all() {
    return OptionTable.ROWS.stream().map(OptionRow::option).toList();
  }

  /** Settings from values by key. An option that is left out takes its default. */
  public static Plan parse(Map<String, String> values, ImageSource images) {
    List<String> keys = all().stream().map(Option::key).toList();
    for (String key : values.keySet()) {
      if (!keys.contains(key)) {
        throw new InputException(
            "there is no option \"" + key + "\"; the options are " + String.join(", ", keys));
      }
    }
    Plan settings = Plan.DEFAULTS;
    for (OptionRow row : OptionTable.ROWS) {
      String text = values.get(row.option().key());
      if (text != null && !text.strip().equalsIgnoreCase(row.option().defaultValue())) {
        settings = row.parser().apply(settings, text.strip(), images);
      }
    }
    settings.get(Setting.PAPER).checkTogether();
    return settings;
  }

  /** Every option that affects results, which leaves out the threads. {@link #parse} undoes it. */
  public static Map<String, String> format(Plan settings) {
    Map<String, String> values = new LinkedHashMap<>();
    for (OptionRow row : OptionTable.ROWS) {
      values.put(row.option().key(), row.format().apply(settings));
    }
    values.remove(Setting.THREADS.key());
    return values;
  }

  /** The options that a report was made with; put any overrides into the map and parse it. */
  public static Map<String, String> fromReport(String json) {
    return ReportJson.section(json, "settings");
  }

  /** What the front end added to a report . */
  public static Map<String, String> sourceFromReport(String json) {
    return ReportJson.section(json, "source");
  }
}
