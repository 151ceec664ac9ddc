package org.dhmbir.fiji;

import ij.ImagePlus;
import java.util.List;
import java.util.Map;
import org.dhmbir.Window;
import org.dhmbir.control.Job;
import org.dhmbir.io.Choices;
import org.dhmbir.optics.Sideband;
import org.dhmbir.simulate.Aberration;
import org.dhmbir.simulate.Aberration.Screen;
import org.dhmbir.simulate.Pupil;
import org.dhmbir.simulate.Shot;
import org.dhmbir.simulate.Simulation;
import org.dhmbir.simulate.Simulator;
import org.dhmbir.simulate.Target;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * Simulates a recording. The outputs {@code hologram}, {@code field}, {@code truePhase} and {@code
 * trueReflectance} are images.
 */
@Plugin(
    type = Command.class,
    label = "DH-MBIR Simulate...",
    description =
        "Simulates a hologram of a rough object seen through turbulence, and opens the camera"
            + " frame, the demodulated field, and the true phase and reflectance to score against.",
    headless = true,
    visible = false)
public final class SimulateCommand extends Operation {
  private static final Simulation DEFAULTS = Simulation.defaults();
  private static final String STEM = "simulated";

  @Parameter(label = "Target", description = "A built-in scene.", required = false, persist = false)
  private String target = Info.word(Target.BARS);

  @Parameter(
      label = "Target size (pixels)",
      description = "N or WxH, which is the field's size too; the camera frame's is four times it.",
      required = false,
      persist = false)
  private String size = Target.DEFAULT_SIZE;

  @Parameter(
      label = "Or an image as the scene",
      description = "A reflectance to use in place of the target, at its own size.",
      required = false,
      persist = false,
      autoFill = false)
  private @Nullable Object scene;

  @Parameter(
      label = "Turbulence (D/r0)",
      description = "The aperture's width over the Fried parameter; 0 for none.",
      required = false,
      persist = false)
  private double dOverR0 = DEFAULTS.aberration().dOverR0();

  @Parameter(
      label = "SNR (power ratio)",
      description = "The variance of the demodulated signal over that of its noise.",
      required = false,
      persist = false)
  private double snr = DEFAULTS.snr();

  @Parameter(
      label = "Seed",
      description = "The same seed gives the same data.",
      required = false,
      persist = false)
  private int seed = Math.toIntExact(DEFAULTS.seed());

  @Parameter(
      label = "Frames",
      description = "Each has fresh speckle and noise: looks, or with wind a stream.",
      required = false,
      persist = false)
  private int frames = DEFAULTS.frames();

  @Parameter(
      label = "Wind (samples per frame)",
      description = "How far the turbulence moves to the right in each frame.",
      required = false,
      persist = false)
  private double wind = DEFAULTS.aberration().wind();

  @Parameter(
      label = "Pupil",
      description = "The aperture's shape.",
      style = EXPERT,
      required = false,
      persist = false)
  private String pupil = Info.word(DEFAULTS.pupil());

  @Parameter(
      label = "Phase screen",
      description = "Kolmogorov at every distance, or the paper's periodic screen.",
      style = EXPERT,
      required = false,
      persist = false)
  private String screen = Info.word(DEFAULTS.aberration().screen());

  @Parameter(
      label = "Zernike terms (Noll=rad)",
      description = "A static aberration as Noll index = RMS radians, such as 4=2.5,7=-1.",
      style = EXPERT,
      required = false,
      persist = false)
  private String zernike = "";

  @Parameter(
      label = "Segment steps (rad)",
      description = "The standard deviation of the pistons of hexagonal segments.",
      style = EXPERT,
      required = false,
      persist = false)
  private double steps = DEFAULTS.aberration().steps();

  @Parameter(type = ItemIO.OUTPUT, label = "Camera frame")
  private ImagePlus hologram;

  @Parameter(type = ItemIO.OUTPUT, label = "Field")
  private ImagePlus field;

  @Parameter(type = ItemIO.OUTPUT, label = "True phase")
  private ImagePlus truePhase;

  @Parameter(type = ItemIO.OUTPUT, label = "True reflectance")
  private ImagePlus trueReflectance;

  /** Makes the command. */
  public SimulateCommand() {}

  @Override
  public void run() {
    begin();
    Series cameras = new Series(DisplayStyle.GREY);
    Series fields = new Series(DisplayStyle.GREY);
    Series phases = new Series(DisplayStyle.PHASE);
    Series reflectances = new Series(DisplayStyle.PEAK);
    Info info = description();
    try (StatusMonitor monitor = monitor(false)) {
      Job job = monitor.job("simulating");
      Simulator simulator = new Simulator(scene(), simulation(), job.part(0, 0));
      for (int i = 0; i < frames; i++) {
        Shot shot = simulator.next(job.part((double) i / frames, (i + 1.0) / frames));
        cameras.add(Planes.processor(shot.camera()).convertToShort(false));
        fields.add(Planes.processor(shot.field().re), Planes.processor(shot.field().im));
        if (i == 0) {
          Series.checkRoom(frames, List.of(cameras, fields));
          reflectances.add(Planes.processor(shot.reflectance()));
          info.with("noise_variance", shot.noiseVariance());
        }
        if (i == 0 || wind != 0) {
          phases.add(Planes.processor(shot.phase()));
        }
      }
      Sideband band = simulator.sideband();
      info.with("sideband", new Window(band.x(), band.y(), band.width(), band.height()));
    }
    hologram = info.attachTo(cameras.image(STEM + "-hologram"));
    field = info.attachTo(fields.image(STEM + "-field"));
    truePhase = info.attachTo(phases.image(STEM + ScoreCommand.TRUE_PHASE));
    trueReflectance = info.attachTo(reflectances.image(STEM + ScoreCommand.TRUE_REFLECTANCE));
    truePhase.getCalibration().setValueUnit("rad");
  }

  private Simulation simulation() {
    Screen kind = Choices.parse(Screen.class, "screen", screen);
    Aberration error = new Aberration(dOverR0, kind, wind, Aberration.parseZernike(zernike), steps);
    return new Simulation(Choices.parse(Pupil.class, "pupil", pupil), error, snr, frames, seed);
  }

  private float[][] scene() {
    return scene instanceof ImagePlus image
        ? Planes.rows(image, image.getCurrentSlice() - 1)
        : Choices.parse(Target.class, "target", target).draw(size);
  }

  private Info description() {
    return new Info()
        .with("target", scene instanceof ImagePlus image ? image.getTitle() : target)
        .with("d_over_r0", dOverR0)
        .with("snr", snr)
        .with("seed", seed)
        .with("wind", wind)
        .with("pupil", pupil)
        .with("screen", screen)
        .with("zernike", zernike)
        .with("steps", steps);
  }

  @Override
  FormField adapt(FormField row) {
    return switch (row.key()) {
      case "target" -> row.oneOf(Choices.labels(Target.class));
      case "pupil" -> row.oneOf(Choices.labels(Pupil.class));
      case "screen" -> row.oneOf(Choices.labels(Screen.class));
      default -> row;
    };
  }

  @Override
  void check() {
    Simulator.check(scene(), simulation());
  }

  @Override
  void show() {
    present(null, List.of(field, truePhase, trueReflectance, hologram), Map.of());
  }
}
