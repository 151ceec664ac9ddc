package org.dhmbir.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.dhmbir.DhMbir;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.io.Choices;
import org.dhmbir.io.OutputFormat;
import org.dhmbir.io.PlaneWriter;
import org.dhmbir.io.Png;
import org.dhmbir.io.StackInfo;
import org.dhmbir.io.Staging;
import org.dhmbir.optics.Sideband;
import org.dhmbir.simulate.Aberration;
import org.dhmbir.simulate.Shot;
import org.dhmbir.simulate.Simulation;
import org.dhmbir.simulate.Simulator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code dhmbir simulate}. */
@Command(
    description = {
      "Make a hologram whose truth is known, as the paper does.",
      "Writes NAME-hologram, NAME-field, NAME-true-phase, NAME-true-reflectance and"
          + " NAME-simulation.json. Brackets give an option's values, the default first."
    })
final class SimulateCommand implements Callable<Integer> {
  private static final int FORMAT_VERSION = 1;

  /** How the camera frames are saved. */
  private enum Camera {
    SAME,
    PNG,
    NONE
  }

  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the files; it is made if need be.")
  private Path out;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "Starts each file's name. [the scene's]")
  private @Nullable String name;

  @Mixin private SceneOptions scene;

  @Option(
      names = "--d-over-r0",
      paramLabel = "VALUE",
      description = "The strength of the turbulence; 0 for none. [20]")
  private double dOverR0 = Simulation.defaults().aberration().dOverR0();

  @Option(
      names = "--snr",
      paramLabel = "VALUE",
      description = "The field's signal variance over its noise variance. [10]")
  private double snr = Simulation.defaults().snr();

  @Option(
      names = "--zernike",
      paramLabel = "J=RAD,...",
      description = "Static aberrations: RMS radians by Noll's index, such as 4=3,8=-1.5.")
  private String zernike = "";

  @Option(
      names = "--steps",
      paramLabel = "RAD",
      description = "The standard deviation of the hexagonal segments' pistons. [0]")
  private double steps;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "Frames with fresh speckle: looks, or with --wind a stream. [1]")
  private int frames = Simulation.defaults().frames();

  @Option(
      names = "--wind",
      paramLabel = "VALUE",
      description = "Field samples that the turbulence moves to the right in each frame. [0]")
  private double wind;

  @Option(
      names = "--format",
      paramLabel = "WORD",
      description = "The files' format. [tif, npy, mat]")
  private String format = "tif";

  @Option(
      names = "--camera",
      paramLabel = "WORD",
      description = "Save the hologram in that format, as 16-bit PNG, or not. [same, png, none]")
  private String camera = "same";

  @Override
  public Integer call() {
    Aberration aberration =
        new Aberration(dOverR0, scene.screen(), wind, Aberration.parseZernike(zernike), steps);
    Simulation simulation = new Simulation(scene.pupil(), aberration, snr, frames, scene.seed());
    OutputFormat outputFormat = Choices.parse(OutputFormat.class, "format", format);
    Camera saving = Choices.parse(Camera.class, "camera", camera);
    if (saving == Camera.PNG && frames > 1) {
      throw new InputException("camera is png, which holds one frame; give same or none");
    }
    if (name != null && !name.matches("[^/\\\\]+")) {
      throw new InputException("name is \"" + name + "\"; give a name without a folder");
    }
    float[][] reflectance = scene.scene();
    try (Progress progress = new Progress(spec.commandLine().getErr());
        Workers workers = new Workers(Runtime.getRuntime().availableProcessors());
        Staging staging = new Staging()) {
      Job job = new Job(workers, progress);
      double share = 1.0 / (frames + 1);
      Simulator simulator = new Simulator(reflectance, simulation, job.part(0, share));
      JsonObject record = describe(simulation, simulator.sideband());
      try (Stacks stacks = new Stacks(staging, outputFormat)) {
        for (int frame = 0; frame < frames; frame++) {
          Shot shot = simulator.next(job.part((frame + 1) * share, (frame + 2) * share));
          stacks.add(shot, frame == 0, saving);
          record.getAsJsonArray("achievedSnr").add(shot.snr());
          record.getAsJsonArray("noiseVariance").add(shot.noiseVariance());
        }
      }
      String json = new GsonBuilder().setPrettyPrinting().create().toJson(record);
      staging.writeText(file("simulation", "json"), json + "\n");
      staging.commit();
      progress.clear();
      staging
          .targets()
          .forEach(file -> Terminal.print(spec.commandLine().getOut(), file.toString()));
    }
    return Main.DONE;
  }

  private JsonObject describe(Simulation simulation, Sideband band) {
    JsonObject record = new JsonObject();
    record.addProperty("formatVersion", FORMAT_VERSION);
    record.addProperty("version", DhMbir.version());
    record.addProperty("scene", scene.name());
    record.addProperty("width", band.width());
    record.addProperty("height", band.height());
    record.addProperty("pupil", simulation.pupil().name().toLowerCase(Locale.ROOT));
    record.addProperty("screen", scene.screen().name().toLowerCase(Locale.ROOT));
    record.addProperty("dOverR0", dOverR0);
    JsonObject modes = new JsonObject();
    simulation.aberration().zernike().forEach((j, rms) -> modes.addProperty(j.toString(), rms));
    record.add("zernike", modes);
    record.addProperty("steps", steps);
    record.addProperty("frames", frames);
    record.addProperty("wind", wind);
    record.addProperty("snr", snr);
    record.addProperty("seed", simulation.seed());
    record.addProperty(
        "sideband", band.x() + "," + band.y() + "," + band.width() + "," + band.height());
    record.add("achievedSnr", new JsonArray());
    record.add("noiseVariance", new JsonArray());
    return record;
  }

  private Path file(String kind, String extension) {
    String stem = Objects.requireNonNullElse(name, scene.name());
    Path target = out.resolve(stem + "-" + kind + "." + extension);
    Path input = scene.file();
    if (input != null) {
      RealImages.checkApart(input, target);
    }
    return target;
  }

  /** The files that grow frame by frame. What does not change is saved once. */
  private final class Stacks implements AutoCloseable {
    private final Staging staging;
    private final OutputFormat outputFormat;
    private final Map<String, PlaneWriter> writers = new LinkedHashMap<>();

    Stacks(Staging staging, OutputFormat outputFormat) {
      this.staging = staging;
      this.outputFormat = outputFormat;
    }

    void add(Shot shot, boolean first, Camera saving) {
      if (saving == Camera.PNG) {
        Png.stage(staging, file("hologram", "png"), shot.camera());
      } else if (saving == Camera.SAME) {
        writer("hologram", shot.camera(), frames, false).write(shot.camera());
      }
      writer("field", shot.phase(), frames, true).write(shot.field());
      if (first || wind != 0) {
        writer("true-phase", shot.phase(), wind != 0 ? frames : 1, false).write(shot.phase());
      }
      if (first) {
        writer("true-reflectance", shot.reflectance(), 1, false).write(shot.reflectance());
      }
    }

    private PlaneWriter writer(String kind, float[][] like, int count, boolean complex) {
      StackInfo info =
          new StackInfo(kind.replace('-', '_'), like[0].length, like.length, count, complex);
      return writers.computeIfAbsent(
          kind,
          key -> new PlaneWriter(staging, file(key, outputFormat.toString()), outputFormat, info));
    }

    @Override
    public void close() {
      writers.values().forEach(PlaneWriter::close);
    }
  }
}
