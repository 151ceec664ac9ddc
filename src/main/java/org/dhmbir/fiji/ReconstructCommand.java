package org.dhmbir.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.ByteProcessor;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dhmbir.DhMbir;
import org.dhmbir.Report;
import org.dhmbir.control.InputException;
import org.dhmbir.io.Choices;
import org.dhmbir.io.Frames;
import org.dhmbir.io.InputKind;
import org.dhmbir.pipeline.Sequence;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * Finds the reflectance and the phase error in the input {@code image}, as the input {@code
 * settings} says. The outputs {@code reflectance} and {@code phase} are images, {@code results} a
 * table with a row for each frame, and {@code report} JSON.
 */
@Plugin(
    type = Command.class,
    label = "DH-MBIR Reconstruct...",
    description =
        "Finds the phase error and a speckle-free reflectance in the active image: a camera frame,"
            + " or a complex field in two slices or channels. The defaults suit most data.",
    headless = true,
    visible = false)
public final class ReconstructCommand extends ImageCommand {
  /** The property of the reflectance image that holds the report. */
  private static final String REPORT = "dhmbir.report";

  @Parameter(
      label = "Planes hold",
      description =
          "hologram: each plane is a camera frame. real-imag and amplitude-phase: each pair of"
              + " planes is a field. auto decides from their labels and values.",
      required = false,
      persist = false)
  private String input = InputKind.AUTO.toString();

  @Parameter(
      label = "Second part",
      description = "The imaginary part or the phase, if it is an image of its own.",
      required = false,
      persist = false,
      autoFill = false)
  private @Nullable ImagePlus second;

  @Parameter(
      label = "Live view while running",
      description = "The image as it comes into focus.",
      style = OUTPUTS,
      required = false,
      persist = false)
  private boolean live;

  @Parameter(
      label = "Reflectance in dB",
      description = "10 log10 of the reflectance, which shows faint parts beside glints.",
      style = OUTPUTS,
      required = false,
      persist = false)
  private boolean db;

  @Parameter(
      label = "True proportions",
      description =
          "The reflectance resampled to square pixels. An oblong input gives oblong pixels, which"
              + " ImageJ shows stretched.",
      style = OUTPUTS,
      required = false,
      persist = false)
  private boolean square;

  @Parameter(
      label = "Uncorrected image",
      description = "The intensity before any correction.",
      style = OUTPUTS,
      required = false,
      persist = false)
  private boolean uncorrected;

  @Parameter(
      label = "Wrapped phase",
      description = "The phase error from -π to π, in cyclic colours.",
      style = OUTPUTS,
      required = false,
      persist = false)
  private boolean wrapped;

  @Parameter(
      label = "Corrected complex field",
      description = "The complex image in focus, with its speckle, as real and imaginary part.",
      style = OUTPUTS,
      required = false,
      persist = false)
  private boolean corrected;

  @Parameter(
      label = "Point spread function",
      description = "The blur that the phase error caused; without error its peak would be 1.",
      style = OUTPUTS,
      required = false,
      persist = false)
  private boolean psf;

  @Parameter(
      label = "Zernike table",
      description = "Noll coefficients in RMS radians, also as the Results columns Z4, Z5, ...",
      style = OUTPUTS,
      required = false,
      persist = false)
  private boolean zernike;

  @Parameter(
      label = "Convergence plot",
      description = "The method's cost after each iteration.",
      style = OUTPUTS,
      required = false,
      persist = false)
  private boolean convergence;

  @Parameter(type = ItemIO.OUTPUT, label = "Reflectance")
  private ImagePlus reflectance;

  @Parameter(type = ItemIO.OUTPUT, label = "Phase error")
  private ImagePlus phase;

  @Parameter(type = ItemIO.OUTPUT, label = "Images on request")
  private List<ImagePlus> extras;

  @Parameter(type = ItemIO.OUTPUT, label = "Results")
  private ResultsTable results;

  @Parameter(type = ItemIO.OUTPUT, label = "Report")
  private String report;

  private final List<String> warnings = new ArrayList<>();
  private @Nullable ResultsTable modes;
  private String verdict = "";

  /** Makes the command. */
  public ReconstructCommand() {}

  @Override
  public void run() {
    ImagePlus source = source();
    Desktop.whileLocked(source, () -> reconstruct(source));
  }

  private void reconstruct(ImagePlus source) {
    String stem = Desktop.stem(source);
    try (Frames frames = frames();
        StatusMonitor monitor = monitor(live)) {
      Products products =
          new Products(wanted(), Sequence.resultCount(frames.size(), settings.plan()));
      Report summary = DhMbir.reconstructAll(frames, settings, monitor, products);
      warnings.addAll(frames.warnings());
      warnings.addAll(summary.warnings());
      Info info = new Info().with("source", source.getTitle()).with("input", frames.content());
      List<ImagePlus> images = products.images(source, summary, info.with(summary, warnings));
      if (convergence) {
        images.add(Tables.convergence(stem + "-convergence", products.costs()));
      }
      reflectance = images.get(0);
      phase = images.get(1);
      extras = images.subList(2, images.size());
      report = summary.toJson(Map.of("file", source.getTitle(), "input", frames.content()));
      reflectance.setProp(REPORT, report);
      results = Tables.create();
      Tables.addFrames(results, stem, summary, zernike);
      verdict =
          String.format(
              Locale.ROOT,
              "DH-MBIR: %s; D/r0 %.1f, SNR %.3g, RMS phase %.2f rad",
              summary.focused() ? "focused" : "NOT focused",
              summary.dOverR0(),
              summary.snr(),
              summary.rmsPhase());
      modes = zernike ? Tables.zernike(summary) : null;
    }
  }

  private Frames frames() {
    InputKind kind = Choices.parse(InputKind.class, "input", input);
    return second == null ? Planes.frames(source(), kind) : Planes.frames(source(), second, kind);
  }

  private Set<Product> wanted() {
    Set<Product> wanted = EnumSet.allOf(Product.class);
    Map<Product, Boolean> optional =
        Map.of(
            Product.DECIBELS, db,
            Product.SQUARE, square,
            Product.UNCORRECTED, uncorrected,
            Product.WRAPPED, wrapped,
            Product.CORRECTED, corrected,
            Product.PSF, psf);
    wanted.removeIf(product -> !optional.getOrDefault(product, true));
    return wanted;
  }

  @Override
  Field adapt(Field field) {
    return switch (field.key()) {
      case "input" -> field.oneOf(Choices.labels(InputKind.class));
      case "aperture" -> field.or(Field.ROI, "roi takes the area that is selected.");
      default -> super.adapt(field);
    };
  }

  @Override
  String caption() {
    ImagePlus source = source();
    String content =
        Planes.guess(source)
            .map(ReconstructCommand::describe)
            .orElse("choose below what its planes hold");
    return "%s (%s): %s%s"
        .formatted(
            source.getTitle(),
            Planes.shape(source),
            content,
            Spectrum.in(image).flatMap(Spectrum::selection).isPresent()
                ? ", with the sideband selected on its spectrum"
                : "");
  }

  private static String describe(Frames frames) {
    String noun = frames.isComplex() ? "complex field" : "camera frame";
    return frames.size() == 1 ? "one " + noun : frames.size() + " " + noun + "s";
  }

  @Override
  void suggest(Map<String, String> values) {
    ImagePlus source = source();
    values.put("second", Field.NONE);
    if (source.getStackSize() % 2 != 0
        || Planes.guess(source).filter(Frames::isComplex).isPresent()) {
      values.put("input", InputKind.AUTO.toString());
    }
    values.put("square", String.valueOf(source.getWidth() != source.getHeight()));
    Roi selection = source.getRoi();
    if (selection == null || !selection.isArea()) {
      values.replace("aperture", Field.ROI, "auto");
    } else if (selection.getType() != Roi.RECTANGLE) {
      // A rectangle is too often left by a stray click to be taken unasked.
      values.put("aperture", Field.ROI);
    }
  }

  @Override
  ImagePlus image(String key, String name) {
    if (!key.equals("aperture") || !name.equalsIgnoreCase(Field.ROI)) {
      return super.image(key, name);
    }
    ImagePlus source = source();
    if (source.getRoi() == null || !source.getRoi().isArea()) {
      throw new InputException(
          "aperture is roi, but %s has no area selected; draw an oval or a free outline on it"
              .formatted(source.getTitle()));
    }
    ByteProcessor mask = new ByteProcessor(source.getWidth(), source.getHeight());
    mask.setValue(1);
    mask.fill((Roi) source.getRoi().clone());
    return new ImagePlus(Field.ROI, mask);
  }

  @Override
  void resolve(Map<String, String> values) {
    super.resolve(values);
    if (Field.ROI.equalsIgnoreCase(values.get("aperture"))
        && "image".equalsIgnoreCase(values.get("domain"))) {
      throw new InputException(
          "aperture is roi, but a selection on an image-plane input does not outline the pupil;"
              + " use auto or a mask");
    }
  }

  @Override
  void check() {
    frames().close();
  }

  @Override
  void show() {
    String stem = Desktop.stem(source());
    Map<String, ResultsTable> tables = Tables.appendToResults(results);
    if (modes != null) {
      tables.put(stem + "-zernike", modes);
    }
    Desktop.warn(stem, warnings);
    Desktop.show(
        image, Stream.concat(Stream.of(reflectance, phase), extras.stream()).toList(), tables);
    IJ.showStatus(verdict);
  }
}
