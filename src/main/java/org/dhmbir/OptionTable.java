package org.dhmbir;

import static org.dhmbir.Option.Group.BASIC;
import static org.dhmbir.Option.Group.CAMERA;
import static org.dhmbir.Option.Group.EXPERT;
import static org.dhmbir.Option.Group.OPTICS;
import static org.dhmbir.Option.Group.PAPER;
import static org.dhmbir.Option.Group.SHARPENING;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dhmbir.Option.Kind;
import org.dhmbir.OptionRow.Names;
import org.dhmbir.Settings.ApertureShape;
import org.dhmbir.estimate.paper.PaperParameter;
import org.dhmbir.estimate.paper.PaperParameters;

/** Every text option, in the order in which front ends show them. */
final class OptionTable {
  static final String THREADS = "threads";

  private static final List<String> SHAPES = List.of("auto", "circle", "full");
  private static final String NONE = "none";
  private static final String PRESET = "preset";

  static final List<OptionRow> ROWS =
      Stream.of(basic(), camera(), optics(), expert(), paper(), sharpening())
          .flatMap(List::stream)
          .toList();

  private OptionTable() {}

  private static List<OptionRow> basic() {
    return List.of(
        new Names(
                BASIC,
                "method",
                "Method",
                "mbir: the fast solver; paper: the published EM algorithm; sharpening: its baseline.")
            .choice(Settings.Method.values(), Settings::method, Settings::withMethod),
        new Names(
                BASIC,
                "domain",
                "Recorded in",
                "The plane of the data: the pupil, or the image (a complex image or an image-plane hologram).")
            .choice(Settings.Domain.values(), Settings::domain, Settings::withDomain),
        new Names(
                BASIC,
                "aperture",
                "Aperture",
                "Any shape found from the data, a fitted circle, the whole array, or a mask image that is positive inside.")
            .row(
                Kind.IMAGE,
                SHAPES,
                s -> s.mask().map(NamedImage::name).orElse(OptionText.word(s.aperture())),
                OptionTable::withAperture),
        new Names(
                BASIC,
                "frames",
                "Frames",
                "independent: unrelated frames; looks: one phase error, fresh speckle; stream: a changing phase error.")
            .choice(Settings.Frames.values(), Settings::frames, Settings::withFrames),
        new Names(
                BASIC,
                "smoothness",
                "Smoothness",
                "Above 1 removes more speckle; below 1 keeps more detail.")
            .number(Settings::smoothness, Settings::withSmoothness));
  }

  private static Settings withAperture(Settings settings, String text, Options.ImageSource images) {
    int shape = SHAPES.indexOf(text.toLowerCase(Locale.ROOT));
    return shape >= 0
        ? settings.withAperture(ApertureShape.valueOf(SHAPES.get(shape).toUpperCase(Locale.ROOT)))
        : settings.withMask(NamedImage.copyOf(images.open("aperture", text), "aperture", text));
  }

  private static List<OptionRow> camera() {
    return List.of(
        new Names(
                CAMERA,
                "sideband",
                "Sideband (x,y,width,height in bins)",
                "The window on a camera frame's spectrum: centre and size in FFT bins from zero frequency, +x right, +y down.")
            .row(
                Kind.VALUE,
                List.of("auto"),
                s -> s.sideband().map(Window::toString).orElse("auto"),
                (s, text, images) -> s.withSideband(OptionText.window("sideband", text))),
        new Names(
                CAMERA,
                "twin",
                "Take the twin image",
                "Take the opposite sideband, which turns the image by 180 degrees and negates the phase.")
            .flag(Settings::twin, Settings::withTwin),
        new Names(
                CAMERA,
                "reference",
                "Reference-only frame",
                "A camera frame of the reference beam alone, whose pattern is taken out of each hologram.")
            .row(
                Kind.IMAGE,
                List.of(NONE),
                s -> s.reference().map(NamedImage::name).orElse(NONE),
                (s, text, images) ->
                    s.withNamedReference(
                        NamedImage.copyOf(images.open("reference", text), "reference", text))));
  }

  private static List<OptionRow> optics() {
    return List.of(
        new Names(
                OPTICS,
                "wavelength-nm",
                "Wavelength (nm)",
                "With the pixel pitch, it gives the distance and calibrates the image.")
            .optional(NONE, Settings::wavelengthNm, Settings::withWavelengthNm),
        new Names(
                OPTICS,
                "pixel-um",
                "Pixel pitch (µm)",
                "The pitch of the input's pixels in micrometres.")
            .optional(NONE, Settings::pixelUm, Settings::withPixelUm),
        new Names(
                OPTICS,
                "distance-mm",
                "Distance (mm)",
                "The distance to the object: a starting guess for the focus, and the image's scale where the data show no defocus.")
            .optional(NONE, Settings::distanceMm, Settings::withDistanceMm));
  }

  private static List<OptionRow> expert() {
    return List.of(
        new Names(
                EXPERT,
                "noise",
                "Noise variance (field units²)",
                "The variance of the noise in one sample of the field.")
            .optional("auto", Settings::noiseVariance, Settings::withNoiseVariance),
        new Names(
                EXPERT,
                "prior",
                "Reflectance prior",
                "The default method's despeckler, or the paper's QGGMRF stage.")
            .choice(Settings.Prior.values(), Settings::prior, Settings::withPrior),
        new Names(
                EXPERT,
                "effort",
                "Effort (1 to 3)",
                "2 and 3 search longer for the phase of very dim or very aberrated data.")
            .integer(Settings::effort, Settings::withEffort),
        new Names(
                EXPERT,
                THREADS,
                "Threads",
                "All processors, or a number. Results do not depend on it.")
            .row(
                Kind.VALUE,
                List.of("all"),
                s -> s.threads() == Settings.defaults().threads() ? "all" : "" + s.threads(),
                (s, text, images) -> s.withThreads(OptionText.integer(THREADS, text))));
  }

  /** The preset comes first, so that the parameters after it change what it has set. */
  private static List<OptionRow> paper() {
    List<String> presets = List.of("tuned", "printed");
    List<OptionRow> rows = new ArrayList<>();
    rows.add(
        new Names(
                PAPER,
                "paper-preset",
                "Preset",
                "The values that reach the paper's results, or those printed in it.")
            .row(
                Kind.CHOICE,
                presets,
                s -> presets.get(s.paper().equals(PaperParameters.printed()) ? 1 : 0),
                (s, text, images) ->
                    OptionText.choice("paper-preset", text, presets) == 1
                        ? s.withPaper(PaperParameters.printed())
                        : s));
    for (PaperParameter parameter : PaperParameter.values()) {
      rows.add(paperRow(parameter));
    }
    return rows;
  }

  private static OptionRow paperRow(PaperParameter parameter) {
    String key = parameter.key();
    String help =
        "%s (tuned %s, printed %s)."
            .formatted(
                capitalised(parameter.help()),
                OptionText.text(PaperParameters.defaults().get(parameter)),
                OptionText.text(PaperParameters.printed().get(parameter)));

    return new OptionRow(
        new Option(key, label(parameter), help, PAPER, Kind.VALUE, List.of(PRESET), PRESET),
        s -> OptionText.text(s.paper().get(parameter)),
        (s, text, images) ->
            s.withUncheckedPaper(s.paper().with(parameter, OptionText.number(key, text))));
  }

  private static String label(PaperParameter parameter) {
    return switch (parameter) {
      case GAMMA -> "Regularisation γ";
      case P -> "Exponent p";
      case Q -> "Exponent q";
      case THRESHOLD -> "Threshold T";
      case KERNEL -> "Kernel width (pixels)";
      case RESTART_GAMMA -> "Regularisation γ in restarts";
      case RESTART_KERNEL -> "Kernel width in restarts (pixels)";
      case SEARCH_NOISE -> "Least noise in the search (share of power)";
      case SEARCH_SIGMA_PHI -> "Phase prior σφ in the search (rad)";
      case SIGMA_PHI -> "Phase prior σφ (rad)";
      case PHASE_KERNEL -> "Phase kernel width (bins)";
      case BINNING -> "Binning (samples)";
      case RESTART_ITERATIONS -> "Iterations in each restart";
      default -> capitalised(parameter.key().substring("paper-".length()).replace('-', ' '));
    };
  }

  private static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  private static List<OptionRow> sharpening() {
    return List.of(
        new Names(
                SHARPENING,
                "sharpening-order",
                "Highest Zernike order",
                "The radial order up to which the Zernike start is built.")
            .integer(
                s -> s.sharpening().order(),
                (s, value) -> s.withSharpening(s.sharpening().withOrder(value))),
        new Names(
                SHARPENING,
                "sharpening-order-iterations",
                "Iterations for each order",
                "Conjugate-gradient iterations after each order is added.")
            .integer(
                s -> s.sharpening().orderIterations(),
                (s, value) -> s.withSharpening(s.sharpening().withOrderIterations(value))),
        new Names(
                SHARPENING,
                "sharpening-iterations",
                "Iterations point by point",
                "Conjugate-gradient iterations on every sample of the phase.")
            .integer(
                s -> s.sharpening().iterations(),
                (s, value) -> s.withSharpening(s.sharpening().withIterations(value))));
  }
}
