package org.dhmbir.pipeline;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dhmbir.control.InputException;
import org.dhmbir.diagnose.Calibration;
import org.dhmbir.diagnose.ReportJson;
import org.dhmbir.diagnose.Section;
import org.dhmbir.numerics.NamedImage;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.Sideband;
import org.jspecify.annotations.Nullable;

/** What a report says of how its input was corrected. Reports of every release are read. */
public final class StoredResult {
  private static final Gson GSON = new Gson();

  /** The ratios of a frame's sides agree if they are equal to the report's six digits. */
  private static final double SAME_ASPECT = 2e-5;

  private final Map<String, String> settings;
  private final JsonObject report;
  private final List<JsonObject> frames = new ArrayList<>();
  private final int width;
  private final int height;

  /** Reads a report's text. */
  public StoredResult(String json) {
    settings = ReportJson.section(json, "settings");
    report = JsonParser.parseString(json).getAsJsonObject();
    width = value(report, "width", Integer.class).orElseThrow(() -> damaged("width", null));
    height = value(report, "height", Integer.class).orElseThrow(() -> damaged("height", null));
    value(report, "frames", JsonObject[].class).map(Arrays::asList).ifPresent(frames::addAll);
    if (frames.isEmpty()) {
      frames.add(report);
    }
    if (frames.contains(null)) {
      throw damaged("frames", null);
    }
  }

  /** How many results the report holds. */
  public int count() {
    return frames.size();
  }

  /** The columns of the field. */
  int width() {
    return width;
  }

  /** The rows of the field. */
  int height() {
    return height;
  }

  /** A setting as text; empty if its release did not have it. */
  public String setting(Setting<?> setting) {
    return settings.getOrDefault(setting.key(), "");
  }

  /** Whether the result was made with an image for that setting. */
  public boolean used(Setting<Optional<NamedImage>> image) {
    return !setting(image).isEmpty() && !setting(image).equals("none");
  }

  Domain domain() {
    String word = value(report, "domain", String.class).orElse(setting(Setting.DOMAIN));
    return word.equals("image") ? Domain.IMAGE : Domain.PUPIL;
  }

  /** Whether the result is a smooth specimen's, which the report alone describes. */
  public boolean isSmooth() {
    return value(report, "object", String.class).orElse("").equals("smooth");
  }

  boolean isFocused(int frame) {
    return value(frames.get(frame), "focused", Boolean.class).orElse(true);
  }

  /** The size of a pixel of the corrected image, if the optics were known. */
  public Optional<Calibration.Pitch> pixel() {
    return value(report, "reflectancePixelUm", double[].class)
        .filter(size -> size.length == 2)
        .map(size -> new Calibration.Pitch(size[0], size[1]));
  }

  /** A pixel's width over its height. */
  public double pixelAspect() {
    return value(report, "pixelAspect", Double.class).orElse(1.0);
  }

  /** The window of a result, if it came from a camera frame. */
  Optional<Sideband> sideband(int frame) {
    return value(frames.get(frame), "sideband", String.class)
        .map(
            text -> {
              if (!text.matches("(-?\\d{1,9},){2}\\d{1,9},\\d{1,9}")) {
                throw damaged("sideband", null);
              }
              int[] n = Arrays.stream(text.split(",", -1)).mapToInt(Integer::parseInt).toArray();
              return new Sideband(n[0], n[1], n[2], n[3]);
            });
  }

  /** Whether the result used that many pixels of a frame, as far as the report tells. */
  boolean spans(int columns, int rows) {
    Optional<Integer> across = value(report, "inputWidth", Integer.class);
    Optional<Integer> down = value(report, "inputHeight", Integer.class);
    if (across.isPresent() && down.isPresent()) {
      return across.get() == columns && down.get() == rows;
    }
    double aspect =
        domain() == Domain.PUPIL
            ? (double) rows / columns
            : (double) columns * height / ((double) rows * width);
    return Math.abs(aspect / pixelAspect() - 1) < SAME_ASPECT;
  }

  /** A section of one result. */
  <T extends Section> Optional<T> section(int frame, String key, Class<T> type) {
    Optional<T> section = value(frames.get(frame), key, type);
    if (section.isPresent() && !isWhole(type, frames.get(frame).get(key))) {
      throw damaged(key, null);
    }
    return section;
  }

  /** Whether no component of a record is missing, which would be read as zero or null. */
  private static boolean isWhole(Class<?> type, @Nullable JsonElement stored) {
    if (!type.isRecord()) {
      return stored != null && !stored.isJsonNull();
    }
    return stored instanceof JsonObject members
        && Arrays.stream(type.getRecordComponents())
            .allMatch(part -> isWhole(part.getType(), members.get(part.getName())));
  }

  private static <T> Optional<T> value(JsonObject json, String key, Class<T> type) {
    try {
      return Optional.ofNullable(GSON.fromJson(json.get(key), type));
    } catch (RuntimeException e) {
      // Gson passes on whatever a record's constructor or a number's parser throws.
      throw damaged(key, e);
    }
  }

  static InputException damaged(String key, @Nullable Exception cause) {
    String message = "the report's \"" + key + "\" is missing or damaged; reconstruct again";
    return cause == null ? new InputException(message) : new InputException(message, cause);
  }
}
