package org.dhmbir.batch;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.dhmbir.DhMbir;
import org.dhmbir.Report;
import org.dhmbir.Settings;
import org.dhmbir.control.Monitor;
import org.dhmbir.io.Frames;
import org.dhmbir.io.Staging;
import org.dhmbir.pipeline.Sequence;

/** Writes the reflectance and the phase of each result as soon as it is made. */
record ReconstructTask(Recipe recipe) implements Task {
  private static final String REFLECTANCE = "reflectance";
  private static final String PHASE = "phase";
  private static final String SHEET = "sheet";
  static final List<String> KINDS = List.of(REFLECTANCE, PHASE, SHEET);
  static final String REPORT = "report.json";

  private static final int BYTES_PER_FIELD_SAMPLE = 200;
  private static final int BYTES_PER_LOOK = 8;

  /** A sideband clear of its twin and the zero order seldom takes more of a frame's spectrum. */
  private static final int PIXELS_PER_SAMPLE = 3;

  @Override
  public List<String> endings() {
    List<String> all =
        List.of(REFLECTANCE + "." + recipe.format(), PHASE + "." + recipe.format(), SHEET + ".png");
    return recipe.sheet() ? all : all.subList(0, 2);
  }

  @Override
  public String reportEnding() {
    return REPORT;
  }

  @Override
  public long bytes(Frames frames) {
    long samples = (long) frames.width() * frames.height();
    int looks = recipe.settings().frames() == Settings.Frames.LOOKS ? frames.size() : 1;
    long perSample = BYTES_PER_FIELD_SAMPLE + (long) BYTES_PER_LOOK * looks;
    return frames.isComplex() ? samples * perSample : samples * perSample / PIXELS_PER_SAMPLE;
  }

  @Override
  public int independentResults(Frames frames) {
    return recipe.settings().frames() == Settings.Frames.INDEPENDENT ? frames.size() : 1;
  }

  @Override
  public JsonObject run(
      Frames frames,
      Settings settings,
      Staging staging,
      Function<String, Path> output,
      Monitor monitor) {
    int count = Sequence.resultCount(frames.size(), settings.plan());
    List<Path> targets = endings().stream().map(output).toList();
    Report report;
    try (var reflectance =
            new ResultStack(staging, targets.get(0), recipe.format(), REFLECTANCE, count);
        var phase = new ResultStack(staging, targets.get(1), recipe.format(), PHASE, count)) {
      report =
          DhMbir.reconstructAll(
              frames,
              settings,
              monitor,
              (result, index) -> {
                reflectance.add(result.reflectance(), result.report().reflectancePixel());
                phase.add(result.phase(), result.report().phasePixel());
                if (recipe.sheet() && index == count - 1) {
                  Sheet.draw(result, count).stage(staging, targets.get(2));
                }
              });
    }
    JsonObject json = JsonParser.parseString(report.toJson()).getAsJsonObject();
    if (frames.size() == 1 && settings.frames() != Settings.Frames.INDEPENDENT) {
      json.getAsJsonArray(StoredReport.WARNINGS)
          .add("the frames option joins the frames within one file, and this file has only one");
    }
    return json;
  }
}
