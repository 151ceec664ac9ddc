package org.dhmbir.simulate;

import org.dhmbir.control.Heap;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Job;
import org.dhmbir.control.Ranges;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Sideband;
import org.dhmbir.optics.Sidebands;

/**
 * The chain of the paper's section 5: speckle, padding, propagation, phase error, aperture,
 * detection and demodulation.
 *
 * <pre>{@code
 * Shot shot = new Simulator(Target.BARS.draw(256, 256), Simulation.defaults(), job).next(job);
 * }</pre>
 */
public final class Simulator {
  /** Camera pixels for each field sample, along each axis. */
  public static final int OVERSAMPLING = 4;

  private static final int LEAST_SIDE = 16;
  private static final int MOST_SIDE = 4096;

  /** Bytes for each pixel while a frame is made, and for each of the screen's while it is drawn. */
  private static final int FRAME_BYTES = 48;

  private static final int SCREEN_BYTES = 20;

  private final float[][] scene;
  private final Simulation simulation;
  private final Aperture pupil;
  private final PhaseError error;
  private final Noise speckle;
  private final Noise detector;
  private int frame;

  /** The illumination's amplitude, which the first frame sets for all. */
  private double gain;

  /**
   * Draws the phase error.
   *
   * @param scene the reflectance in any unit; its size is that of the field
   * @throws InputException if the scene cannot be a reflectance, or is too large for the heap
   */
  public Simulator(float[][] scene, Simulation simulation, Job job) {
    check(scene, simulation);
    this.scene = normalised(scene);
    this.simulation = simulation;
    pupil = simulation.pupil().aperture(OVERSAMPLING * width(), OVERSAMPLING * height());
    error = new PhaseError(pupil, simulation, OVERSAMPLING, job);
    speckle = new Noise(simulation.seed(), Noise.Source.SPECKLE);
    detector = new Noise(simulation.seed(), Noise.Source.DETECTOR);
  }

  /** The window of the camera frame's spectrum that holds the field. */
  public Sideband sideband() {
    return new Sideband(width(), height(), width(), height());
  }

  /** The aperture at the field's samples. */
  public Aperture aperture() {
    return new Aperture(
        width(), height(), (x, y) -> pupil.contains(OVERSAMPLING * x, OVERSAMPLING * y));
  }

  /** Records the next frame. */
  public Shot next(Job job) {
    Workers workers = job.workers();
    job.checkpoint(0);
    float[][] phase = error.at(frame);
    job.checkpoint(0.2);
    Fft2 fft = new Fft2(pupil.width(), pupil.height(), workers);
    ComplexGrid signal = pupilField(phase, fft);
    job.checkpoint(0.4);
    ComplexGrid spectrum = signal.copy();
    fft.forward(spectrum);
    ComplexGrid clean = Sidebands.crop(spectrum, new Sideband(0, 0, width(), height()), workers);
    if (frame++ == 0) {
      double noise = Detector.NOISE_VARIANCE / (OVERSAMPLING * OVERSAMPLING);
      gain = Math.sqrt(simulation.snr() * noise / variance(clean)) / Detector.RESPONSE;
    }
    float[][] camera = Detector.expose(signal, gain, detector, job.part(0.5, 0.9));
    ComplexGrid field = Sidebands.crop(camera, sideband(), workers);

    float counts = (float) (gain * Detector.RESPONSE);
    double signalVariance = variance(clean) * counts * counts;
    for (int y = 0; y < height(); y++) {
      Rows.combine(1, field.re[y], -counts, clean.re[y], clean.re[y]);
      Rows.combine(1, field.im[y], -counts, clean.im[y], clean.im[y]);
    }
    double noiseVariance = variance(clean);
    float[][] reflectance = Grids.copy(scene);
    Grids.scale(reflectance, counts * counts / (OVERSAMPLING * OVERSAMPLING));
    return new Shot(
        camera, field, sampled(phase), reflectance, noiseVariance, signalVariance / noiseVariance);
  }

  /** a · exp(jφ) · DFT(f), for f ~ CN(0, r) padded with zeros around the optical axis. */
  private ComplexGrid pupilField(float[][] phase, Fft2 fft) {
    ComplexGrid field = new ComplexGrid(pupil.width(), pupil.height());
    float[] re = new float[width()];
    float[] im = new float[width()];
    for (int y = 0; y < height(); y++) {
      speckle.complexNormal(re, im);
      int row = Math.floorMod(y - height() / 2, pupil.height());
      for (int x = 0; x < width(); x++) {
        int column = Math.floorMod(x - width() / 2, pupil.width());
        float amplitude = (float) Math.sqrt(scene[y][x]);
        field.re[row][column] = amplitude * re[x];
        field.im[row][column] = amplitude * im[x];
      }
    }
    fft.forward(field);
    float[] cos = new float[pupil.width()];
    float[] sin = new float[pupil.width()];
    for (int y = 0; y < pupil.height(); y++) {
      Phasors.of(phase[y], cos, sin);
      Phasors.multiply(field.re[y], field.im[y], cos, sin);
      for (int x = 0; x < cos.length; x++) {
        if (!pupil.contains(x, y)) {
          field.re[y][x] = 0;
          field.im[y][x] = 0;
        }
      }
    }
    return field;
  }

  private float[][] sampled(float[][] phase) {
    float[][] samples = new float[height()][width()];
    for (int y = 0; y < height(); y++) {
      for (int x = 0; x < width(); x++) {
        boolean inside = pupil.contains(OVERSAMPLING * x, OVERSAMPLING * y);
        samples[y][x] = inside ? phase[OVERSAMPLING * y][OVERSAMPLING * x] : Float.NaN;
      }
    }
    return samples;
  }

  private int width() {
    return scene[0].length;
  }

  private int height() {
    return scene.length;
  }

  private static double variance(ComplexGrid grid) {
    double re = Grids.mean(grid.re);
    double im = Grids.mean(grid.im);
    return Grids.mean(grid.power()) - re * re - im * im;
  }

  /** Throws {@link InputException} unless a scene is a reflectance that fits the heap. */
  public static void check(float[][] scene, Simulation simulation) {
    checkScene(scene);
    Heap.require(
        "simulating a scene of " + scene[0].length + "x" + scene.length,
        bytes(scene, simulation),
        "use a smaller scene");
  }

  /** Throws {@link InputException} unless a scene is a reflectance. */
  public static void checkScene(float[][] scene) {
    checkSides(scene[0].length, scene.length);
    if (largest(scene) == 0) {
      throw new InputException("the scene is black; give an image with something bright in it");
    }
  }

  /** How many such simulations the heap holds at once. */
  public static int roomFor(float[][] scene, Simulation simulation) {
    return (int) (Runtime.getRuntime().maxMemory() / bytes(scene, simulation));
  }

  private static double bytes(float[][] scene, Simulation simulation) {
    int side = OVERSAMPLING * Math.max(scene[0].length, scene.length);
    double screen = Math.pow(PhaseError.period(side, simulation, OVERSAMPLING), 2);
    double pixels = (double) OVERSAMPLING * OVERSAMPLING * scene[0].length * scene.length;
    return Math.max(FRAME_BYTES * pixels + Float.BYTES * screen, SCREEN_BYTES * screen);
  }

  static void checkSides(int width, int height) {
    Ranges.check("the scene's width", width, LEAST_SIDE, MOST_SIDE);
    Ranges.check("the scene's height", height, LEAST_SIDE, MOST_SIDE);
  }

  private static float largest(float[][] scene) {
    float largest = 0;
    for (float[] row : scene) {
      for (float value : row) {
        if (!(value >= 0 && Float.isFinite(value))) {
          throw new InputException(
              "the scene holds the value " + value + "; a reflectance is finite and not negative");
        }
        largest = Math.max(largest, value);
      }
    }
    return largest;
  }

  /** A copy whose largest value is 1. */
  static float[][] normalised(float[][] scene) {
    float largest = largest(scene);
    float[][] copy = Grids.copy(scene);
    for (float[] row : copy) {
      for (int x = 0; x < row.length; x++) {
        row[x] /= largest;
      }
    }
    return copy;
  }
}
