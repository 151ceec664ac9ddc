package org.dhmbir.diagnose;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhmbir.control.InputException;

/** The stored form of a report. Later versions may add keys, but keep these and their meaning. */
public final class ReportJson {
  private static final int FORMAT_VERSION = 1;

  /** More digits than any figure here is good for. */
  private static final MathContext DIGITS = new MathContext(6);

  private static final Pattern PLACE = Pattern.compile(" at line \\d+ column \\d+");

  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private ReportJson() {}

  /** The text of a report; {@code source} holds what only a front end knows. */
  public static String write(
      Findings report, String version, Map<String, String> settings, Map<String, String> source) {
    JsonObject json = new JsonObject();
    json.addProperty("formatVersion", FORMAT_VERSION);
    json.addProperty("version", version);
    if (!source.isEmpty()) {
      json.add("source", object(new TreeMap<>(source)));
    }
    addFindings(json, report);
    json.add("settings", object(settings));
    if (!report.frames().isEmpty()) {
      JsonArray frames = new JsonArray();
      report.frames().forEach(frame -> frames.add(entry(frame)));
      json.add("frames", frames);
    }
    return GSON.toJson(json) + "\n";
  }

  /** One result's entry in the frames of a report. */
  public static JsonObject entry(Findings frame) {
    JsonObject entry = new JsonObject();
    addFindings(entry, frame);
    return entry;
  }

  private static void addFindings(JsonObject json, Findings report) {
    json.addProperty("focused", report.outcome().focused());
    JsonArray warnings = new JsonArray();
    report.warnings().forEach(warnings::add);
    json.add("warnings", warnings);
    json.addProperty("domain", word(report.interpretation().domain()));
    json.addProperty("object", word(report.interpretation().object()));
    json.addProperty("correct", word(report.interpretation().correction()));
    json.addProperty("expectedStrehl", rounded(report.outcome().expectedStrehl()));
    json.addProperty("focusScore", rounded(report.outcome().score()));
    json.addProperty("noiseVariance", rounded(report.noise().variance()));
    json.addProperty("noiseSource", word(report.noise().source()));
    json.addProperty("snr", rounded(report.noise().snr()));
    json.addProperty("dOverR0", rounded(report.aberration().dOverR0()));
    json.addProperty("rmsPhase", rounded(report.aberration().rms()));
    json.addProperty("iterations", report.outcome().iterations());
    json.addProperty("stopReason", report.outcome().stopReason());
    addGeometry(json, report.geometry());
    JsonArray zernike = new JsonArray();
    report.aberration().zernike().forEach(coefficient -> zernike.add(rounded(coefficient)));
    json.add("zernike", zernike);
    report.sections().forEach(section -> json.add(section.key(), GSON.toJsonTree(section)));
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** The {@link Section} that a stored report has under a key, with all its digits. */
  public static <T extends Section> Optional<T> section(String text, String key, Class<T> type) {
    try {
      return Optional.ofNullable(GSON.fromJson(read(text).get(key), type));
    } catch (JsonParseException e) {
      throw new InputException("the report's \"" + key + "\" is damaged; reconstruct again", e);
    }
  }

  private static void addGeometry(JsonObject json, Geometry geometry) {
    json.addProperty("width", geometry.width());
    json.addProperty("height", geometry.height());
    json.addProperty("looks", geometry.looks());
    geometry.sideband().ifPresent(window -> json.addProperty("sideband", window.toString()));
    JsonObject aperture = new JsonObject();
    aperture.addProperty("left", geometry.aperture().left());
    aperture.addProperty("top", geometry.aperture().top());
    aperture.addProperty("width", geometry.aperture().width());
    aperture.addProperty("height", geometry.aperture().height());
    aperture.addProperty("fill", rounded(geometry.fill()));
    json.add("aperture", aperture);
    Calibration calibration = geometry.calibration();
    json.addProperty("inputWidth", calibration.input().width());
    json.addProperty("inputHeight", calibration.input().height());
    json.addProperty("pixelAspect", rounded(calibration.pixelAspect()));
    calibration.distanceMm().ifPresent(mm -> json.addProperty("distanceMm", rounded(mm)));
    calibration.reflectancePixel().ifPresent(size -> json.add("reflectancePixelUm", pair(size)));
    calibration.phasePixel().ifPresent(size -> json.add("phasePixelUm", pair(size)));
  }

  private static JsonArray pair(Calibration.Pitch size) {
    JsonArray pair = new JsonArray();
    pair.add(rounded(size.widthUm()));
    pair.add(rounded(size.heightUm()));
    return pair;
  }

  private static double rounded(double value) {
    return BigDecimal.valueOf(Math.min(value, Double.MAX_VALUE)).round(DIGITS).doubleValue();
  }

  private static JsonObject object(Map<String, String> values) {
    JsonObject json = new JsonObject();
    values.forEach(json::addProperty);
    return json;
  }

  /** The entries of one section of a stored report, as text; none if it lacks that section. */
  public static Map<String, String> section(String text, String name) {
    Map<String, String> values = new LinkedHashMap<>();
    if (read(text).get(name) instanceof JsonObject section) {
      for (Map.Entry<String, JsonElement> entry : section.entrySet()) {
        if (!entry.getValue().isJsonPrimitive()) {
          throw new InputException(
              "the report's \""
                  + entry.getKey()
                  + "\" is not a single value; give text or a number");
        }
        values.put(entry.getKey(), entry.getValue().getAsString());
      }
    }
    return values;
  }

  private static JsonObject read(String text) {
    String wayOut = "; give a report that a reconstruction wrote";
    JsonElement parsed;
    try {
      parsed = JsonParser.parseString(text);
    } catch (JsonParseException e) {
      Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
      throw new InputException(
          "the settings are not valid JSON" + (place.find() ? place.group() : "") + wayOut, e);
    }
    if (!(parsed instanceof JsonObject json && json.get("settings") instanceof JsonObject)) {
      throw new InputException("the JSON has no \"settings\"" + wayOut);
    }
    String version = String.valueOf(json.get("formatVersion"));
    if (!version.matches("\"?" + FORMAT_VERSION + "(\\.0+)?\"?")) {
      throw new InputException(
          "the report's formatVersion is "
              + version
              + ", and this release reads "
              + FORMAT_VERSION
              + "; use the release that wrote it");
    }
    return json;
  }
}
