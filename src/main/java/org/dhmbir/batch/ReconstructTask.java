package org.dhmbir.batch;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dhmbir.DhMbir;
import org.dhmbir.PixelSize;
import org.dhmbir.Report;
import org.dhmbir.Settings;
import org.dhmbir.control.Monitor;
import org.dhmbir.io.Frames;
import org.dhmbir.io.Staging;
import org.dhmbir.numerics.Images;
import org.dhmbir.pipeline.Output;
import org.dhmbir.pipeline.Sequence;

/** Writes the images of each result as soon as it is made. */
record ReconstructTask(Recipe recipe) implements Task {

  private static final String SHEET = "sheet";
  static final List<String> KINDS =
      Stream.concat(Arrays.stream(Output.values()).map(Output::suffix), Stream.of(SHEET)).toList();
  static final String REPORT = "report.json";

  private static final int BYTES_PER_FIELD_SAMPLE = 200;
  private static final int BYTES_PER_LOOK = 8;

  /** A sideband clear of its twin and the zero order seldom takes more of a frame's spectrum. */
  private static final int PIXELS_PER_SAMPLE = 3;

  @Override
  public List<String> endings() {
    Stream<String> images = wanted().stream().map(this::ending);
    return Stream.concat(images, recipe.sheet() ? Stream.of(SHEET + ".png") : Stream.empty())
        .toList();
  }

  private Set<Output> wanted() {
    Set<Output> wanted = Output.standard();
    wanted.addAll(recipe.save());
    return wanted;
  }

  private String ending(Output image) {
    return image.suffix() + "." + recipe.format();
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
    Map<Output, ResultStack> stacks = new EnumMap<>(Output.class);
    Report report;
    try {
      report =
          DhMbir.reconstructAll(
              frames,
              settings,
              monitor,
              (result, index) -> {
                // The first result fixes which images there are: all frames get one reading.
                for (Output kind : index == 0 ? wanted() : stacks.keySet()) {
                  kind.of(result.solution())
                      .map(image -> Images.planes(image))
                      .ifPresent(
                          planes -> {
                            ResultStack stack =
                                stacks.computeIfAbsent(
                                    kind,
                                    k ->
                                        new ResultStack(
                                            staging,
                                            output.apply(ending(k)),
                                            recipe.format(),
                                            k.suffix().replace('-', '_'),
                                            count * planes.size()));
                            var pixel = kind.pixel(result.report().findings());
                            planes.forEach(
                                plane ->
                                    stack.add(
                                        plane,
                                        pixel.map(p -> new PixelSize(p.widthUm(), p.heightUm()))));
                          });
                }
                if (recipe.sheet() && index == count - 1) {
                  Sheet.draw(result, count).stage(staging, output.apply(SHEET + ".png"));
                }
              });
    } finally {
      stacks.values().forEach(ResultStack::close);
    }
    JsonObject json = JsonParser.parseString(report.toJson()).getAsJsonObject();
    recipe.save().stream()
        .filter(kind -> !stacks.containsKey(kind))
        .forEach(kind -> json.getAsJsonArray(StoredReport.WARNINGS).add(kind.whenPresent()));
    if (frames.size() == 1 && settings.frames() != Settings.Frames.INDEPENDENT) {
      json.getAsJsonArray(StoredReport.WARNINGS)
          .add(
              "one frame: the frames option joins the frames within one input, and this one has only one; for a numbered sequence of files use the join option");
    }
    return json;
  }
}
