package org.dhmbir.batch;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A report in the output folder, which also says what it was made from and which files it covers.
 */
record StoredReport(JsonObject json) {
  static final String WARNINGS = "warnings";
  static final String SOURCE = "source";
  static final String FILE = "file";
  static final String CHECKSUM = "checksum";
  static final String RECIPE = "recipe";
  static final String FRAMES = "frames";
  static final String OUTPUTS = "outputs";

  /** The files that links in the input lead to, each with its checksum. */
  static final String LINKED = "linked";

  /** The report in a file, without its frames; empty if there is none, or it is not whole. */
  static Optional<StoredReport> read(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (JsonReader in = new JsonReader(Files.newBufferedReader(file))) {
      JsonObject json = new JsonObject();
      in.beginObject();
      while (in.hasNext()) {
        String key = in.nextName();
        if (key.equals(FRAMES)) {
          in.skipValue();
        } else {
          json.add(key, JsonParser.parseReader(in));
        }
      }
      in.endObject();
      return in.peek() == JsonToken.END_DOCUMENT
          ? Optional.of(new StoredReport(json))
          : Optional.empty();
    } catch (IOException | JsonParseException | IllegalStateException e) {
      return Optional.empty();
    }
  }

  /** Adds to a task's report where it came from, and the warnings of reading before its own. */
  static StoredReport of(
      JsonObject findings,
      Map<String, String> source,
      Map<String, String> outputs,
      Map<String, String> linked,
      List<String> readingWarnings) {
    JsonArray warnings = new JsonArray();
    readingWarnings.forEach(warnings::add);
    warnings.addAll(findings.getAsJsonArray(WARNINGS));
    findings.add(WARNINGS, warnings);
    findings.add(SOURCE, Json.object(source));
    if (!linked.isEmpty()) {
      findings.add(LINKED, Json.object(linked));
    }
    findings.add(OUTPUTS, Json.object(outputs));
    return new StoredReport(findings);
  }

  /** An entry of a section; empty if it is not there. */
  String get(String section, String key) {
    return json.get(section) instanceof JsonObject entries ? Json.text(entries, key) : "";
  }

  /** The entries of a section; none if it is not there. */
  Map<String, String> section(String name) {
    Map<String, String> values = new LinkedHashMap<>();
    if (json.get(name) instanceof JsonObject entries) {
      entries.keySet().forEach(key -> values.put(key, Json.text(entries, key)));
    }
    return values;
  }

  boolean isSound() {
    return Arrays.stream(Figure.values()).allMatch(figure -> figure.isSoundIn(json));
  }

  Outcome outcome(Item item, Outcome.Status status) {
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put(FRAMES, get(SOURCE, FRAMES));
    for (String key : Figure.keys()) {
      figures.put(key, Json.text(json, key));
    }
    List<String> warnings = new ArrayList<>();
    if (json.get(WARNINGS) instanceof JsonArray sentences) {
      for (JsonElement sentence : sentences) {
        if (sentence instanceof JsonPrimitive text) {
          warnings.add(text.getAsString());
        }
      }
    }
    return new Outcome(item.input(), item.name(), status, figures, warnings, "");
  }
}
