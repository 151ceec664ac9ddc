package org.dhmbir.fiji;

import ij.ImagePlus;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dhmbir.batch.Recipe;
import org.dhmbir.control.Job;
import org.dhmbir.io.Frames;
import org.dhmbir.io.Reading;
import org.dhmbir.options.Option;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * Reads the input {@code file}, as the map {@code options} says. The output {@code opened} is an
 * image with a time axis, in which a field has a real and an imaginary channel.
 */
@Plugin(
    type = Command.class,
    label = "DH-MBIR Open Complex Field...",
    description =
        "Opens complex fields or camera frames from NumPy, MATLAB, HDF5, TIFF, PNG, BMP or JPEG"
            + " files. A field gets a real and an imaginary channel.",
    headless = true,
    visible = false)
public final class OpenFieldCommand extends Operation {
  @Parameter(label = "File", description = "The file to open.")
  private File file;

  @Parameter(
      label = "Virtual stack",
      description = "Reads each frame when it is shown, for files too large for memory.",
      required = false,
      persist = false)
  private boolean virtual;

  @Parameter(label = "Options", required = false, persist = false)
  private Map<String, String> options = Map.of();

  @Parameter(type = ItemIO.OUTPUT, label = "Image")
  private ImagePlus opened;

  private final List<String> warnings = new ArrayList<>();

  /** Makes the command. */
  public OpenFieldCommand() {}

  @Override
  public void run() {
    if (virtual) {
      Frames frames = Frames.open(file.toPath(), reading());
      warnings.addAll(frames.warnings());
      opened = new FrameStack(frames).image(file.getName());
      return;
    }
    try (Frames frames = Frames.open(file.toPath(), reading());
        StatusMonitor monitor = monitor(false)) {
      warnings.addAll(frames.warnings());
      opened = load(file, frames, monitor.job("reading"));
    }
  }

  private Reading reading() {
    return Recipe.parse(options).reading();
  }

  /** Reads a file that needs no explanation. */
  static ImagePlus open(File file) {
    try (Frames frames = Frames.open(file.toPath(), Reading.AUTO)) {
      return load(file, frames, Job.SERIAL);
    }
  }

  private static ImagePlus load(File file, Frames frames, Job job) {
    Series series = new Series(Look.GREY).add(frames.get(0));
    Series.checkRoom(frames.size(), List.of(series));
    for (int i = 1; i < frames.size(); i++) {
      job.checkpoint((double) i / frames.size());
      series.add(frames.get(i));
    }
    return series.image(file.getName());
  }

  @Override
  List<Option> options() {
    List<String> keys = List.of("input", "variable", "frame-axis");
    return Recipe.OPTIONS.stream().filter(option -> keys.contains(option.key())).toList();
  }

  @Override
  void check() {
    Frames.open(file.toPath(), reading()).close();
  }

  @Override
  void show() {
    Desktop.warn(file.getName(), warnings);
    Desktop.show(null, List.of(opened));
  }
}
