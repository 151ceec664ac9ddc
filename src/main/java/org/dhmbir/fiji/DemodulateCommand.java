package org.dhmbir.fiji;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import net.imglib2.img.array.ArrayImgs;
import org.dhmbir.Demodulation;
import org.dhmbir.DhMbir;
import org.dhmbir.Settings;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Monitor;
import org.dhmbir.fiji.Field.Section;
import org.dhmbir.io.Frames;
import org.dhmbir.io.InputKind;
import org.dhmbir.options.Option;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * Cuts the sideband out of the camera frames in the input {@code image}, as the input {@code
 * settings} says. The outputs {@code field} and {@code spectrum} are images.
 */
@Plugin(
    type = Command.class,
    label = "DH-MBIR Demodulate...",
    description =
        "Turns the active camera frame into a complex field, by cutting a window out of its"
            + " spectrum. Reconstruct does this by itself; use this to see or change the window.",
    headless = true,
    visible = false)
public final class DemodulateCommand extends ImageCommand {
  @Parameter(type = ItemIO.OUTPUT, label = "Field")
  private ImagePlus field;

  @Parameter(type = ItemIO.OUTPUT, label = "Spectrum")
  private ImagePlus spectrum;

  private final List<String> warnings = new ArrayList<>();

  /** Makes the command. */
  public DemodulateCommand() {}

  @Override
  public void run() {
    ImagePlus source = source();
    Desktop.whileLocked(source, () -> demodulate(source));
  }

  private void demodulate(ImagePlus source) {
    try (Frames frames = frames();
        StatusMonitor monitor = monitor(false)) {
      Demodulation first = demodulate(frames, 0, settings, monitor.share(0, frames.size()));
      Series fields = new Series(Look.GREY).add(first.field());
      Series.checkRoom(frames.size(), List.of(fields));
      Settings fixed = settings.withSideband(first.window()).withTwin(false);
      for (int i = 1; i < frames.size(); i++) {
        fields.add(demodulate(frames, i, fixed, monitor.share(i, frames.size())).field());
      }
      warnings.addAll(frames.warnings());
      warnings.addAll(first.warnings());
      Info info = new Info().with("source", source.getTitle());
      info.with("sideband_used", first.window()).with("domain", Info.word(settings.domain()));
      field = info.attachTo(fields.image(Desktop.stem(source) + "-field"));
      spectrum = info.attachTo(Spectrum.of(source, first).image());
    }
  }

  private Frames frames() {
    if (Planes.guess(source()).filter(Frames::isComplex).isPresent()) {
      throw new InputException(
          source().getTitle() + " is a complex field already; use DH-MBIR Reconstruct on it");
    }
    return Planes.frames(source(), InputKind.HOLOGRAM);
  }

  private static Demodulation demodulate(
      Frames frames, int index, Settings settings, Monitor monitor) {
    return DhMbir.demodulate(
        ArrayImgs.floats(frames.values(index), frames.width(), frames.height()), settings, monitor);
  }

  @Override
  List<Option> options() {
    return super.options().stream()
        .filter(option -> option.group() == Option.Group.CAMERA || option.key().equals("domain"))
        .toList();
  }

  @Override
  Section place(Option option) {
    return Section.MAIN;
  }

  @Override
  String caption() {
    return "The yellow rectangle on the spectrum is the sideband. Drag it or its handles, or type"
        + " its place, to take another.";
  }

  @Override
  boolean ask(Form form) {
    Demodulation found;
    try (Frames frames = frames();
        StatusMonitor monitor = monitor(false)) {
      found = demodulate(frames, 0, Settings.defaults(), monitor);
    }
    Spectrum.in(image)
        .flatMap(Spectrum::selection)
        .ifPresent(selected -> form.values().put("sideband", selected));
    image = source();
    return new SidebandPicker(Spectrum.of(image, found), found.window(), form).ask();
  }

  @Override
  void show() {
    Desktop.warn(Desktop.stem(source()), warnings);
    Desktop.show(image, List.of(field, spectrum));
  }
}
