package org.dhmbir;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Internal;
import org.dhmbir.estimate.paper.PaperParameters;
import org.dhmbir.estimate.sharpening.SharpeningParameters;
import org.jspecify.annotations.Nullable;

/**
 * How to reconstruct. The defaults find everything from the data:
 *
 * <pre>{@code
 * Settings settings = Settings.defaults().withSmoothness(2).withThreads(1);
 * }</pre>
 *
 * <p>Settings are immutable and may be shared between threads. Each {@code with} method returns a
 * changed copy, and throws an {@link InputException} for a value out of range.
 */
public final class Settings {
  /** The estimator of the phase error. */
  public enum Method {
    /** The paper's likelihood, minimised by the fast solver. */
    MBIR,
    /** The EM algorithm as published. */
    PAPER,
    /** Image sharpening, the paper's baseline. */
    SHARPENING
  }

  /** The plane in which the data were recorded. */
  public enum Domain {
    /** The pupil: the image is the field's inverse transform. */
    PUPIL,
    /** The image: a complex image, or an image-plane hologram whose sideband is the pupil. */
    IMAGE
  }

  /** Which samples of the pupil field carry light. NaN samples never do. */
  public enum ApertureShape {
    /** Any shape, found from the data. */
    AUTO,
    /** The circle that fits the data; the largest centred one if they show no edge. */
    CIRCLE,
    /** The whole array. */
    FULL,
    /** The image given to {@link Settings#withApertureMask}. */
    MASK
  }

  /** The prior on the reflectance of {@link Method#MBIR}. */
  public enum Prior {
    /** The default despeckler. */
    PATCH,
    /** The paper's Markov random field. */
    QGGMRF
  }

  /** What the frames of one input have in common. */
  @Internal
  public enum Frames {
    /** Nothing. */
    INDEPENDENT,
    /** The phase error and the reflectance. */
    LOOKS,
    /** A phase error that changes slowly. */
    STREAM
  }

  private static final int HIGHEST_EFFORT = 3;
  private static final int MOST_THREADS = 1024;
  private static final Settings DEFAULTS = new Settings(new Values());

  private final Values values;

  private Settings(Values values) {
    this.values = values;
  }

  /** {@return the settings that need no knowledge of the data} */
  public static Settings defaults() {
    return DEFAULTS;
  }

  /** {@return the estimator; MBIR by default} */
  public Method method() {
    return values.method;
  }

  /**
   * Chooses the estimator.
   *
   * @param method any of the three
   * @return the changed copy
   */
  public Settings withMethod(Method method) {
    return with(v -> v.method = Objects.requireNonNull(method));
  }

  /** {@return the plane of the data; the pupil by default} */
  public Domain domain() {
    return values.domain;
  }

  /**
   * Says in which plane the data were recorded.
   *
   * @param domain the pupil or the image
   * @return the changed copy
   */
  public Settings withDomain(Domain domain) {
    return with(v -> v.domain = Objects.requireNonNull(domain));
  }

  /** {@return how the aperture is chosen; from the data by default} */
  public ApertureShape aperture() {
    return values.aperture;
  }

  /**
   * Chooses the aperture's shape, and drops any mask.
   *
   * @param shape any but {@link ApertureShape#MASK}
   * @return the changed copy
   */
  public Settings withAperture(ApertureShape shape) {
    if (shape == ApertureShape.MASK) {
      throw new InputException("aperture MASK needs an image; pass one to withApertureMask");
    }
    return with(v -> v.aperture = Objects.requireNonNull(shape)).with(v -> v.mask = null);
  }

  /**
   * Gives the aperture as an image, which is copied.
   *
   * @param mask positive inside the pupil; the size of the field, or of the camera frame
   * @return the changed copy
   */
  public Settings withApertureMask(RandomAccessibleInterval<? extends RealType<?>> mask) {
    return withMask(NamedImage.copyOf(mask, "aperture", NamedImage.UNNAMED));
  }

  Settings withMask(NamedImage mask) {
    return with(v -> v.aperture = ApertureShape.MASK).with(v -> v.mask = mask);
  }

  Optional<NamedImage> mask() {
    return Optional.ofNullable(values.mask);
  }

  /** {@return the noise variance; empty if it is found from the data} */
  public OptionalDouble noiseVariance() {
    return values.noiseVariance;
  }

  /**
   * Gives the noise variance.
   *
   * @param variance the mean of |w|² per sample, in the field's units squared
   * @return the changed copy
   */
  public Settings withNoiseVariance(double variance) {
    return with(v -> v.noiseVariance = positive("noise", variance));
  }

  /** {@return the sideband of camera frames; empty if it is found from the data} */
  public Optional<Window> sideband() {
    return Optional.ofNullable(values.sideband);
  }

  /**
   * Gives the sideband of camera frames.
   *
   * @param sideband a window that fits the frame's spectrum
   * @return the changed copy
   */
  public Settings withSideband(Window sideband) {
    return with(v -> v.sideband = Objects.requireNonNull(sideband));
  }

  /** {@return whether the opposite sideband is taken} */
  public boolean twin() {
    return values.twin;
  }

  /**
   * Takes the sideband opposite to the one found or given, which negates the phase and turns the
   * image by 180°.
   *
   * @param twin true for the opposite sideband
   * @return the changed copy
   */
  public Settings withTwin(boolean twin) {
    return with(v -> v.twin = twin);
  }

  /**
   * Gives a camera frame of the reference beam alone, which is copied. Its pattern is then taken
   * out of every hologram.
   *
   * @param frame the size of the holograms; its exposure may differ
   * @return the changed copy
   */
  public Settings withReference(RandomAccessibleInterval<? extends RealType<?>> frame) {
    return withNamedReference(NamedImage.copyOf(frame, "reference", NamedImage.UNNAMED));
  }

  Settings withNamedReference(NamedImage frame) {
    return with(v -> v.reference = frame);
  }

  Optional<NamedImage> reference() {
    return Optional.ofNullable(values.reference);
  }

  /** {@return the wavelength in nanometres, if given} */
  public OptionalDouble wavelengthNm() {
    return values.wavelengthNm;
  }

  /**
   * Gives the wavelength, which calibrates the results together with the pixel pitch.
   *
   * @param nanometres positive
   * @return the changed copy
   */
  public Settings withWavelengthNm(double nanometres) {
    return with(v -> v.wavelengthNm = positive("wavelength-nm", nanometres));
  }

  /** {@return the pitch of the input's pixels in micrometres, if given} */
  public OptionalDouble pixelUm() {
    return values.pixelUm;
  }

  /**
   * Gives the pitch of the input's pixels, which are taken to be square.
   *
   * @param micrometres positive
   * @return the changed copy
   */
  public Settings withPixelUm(double micrometres) {
    return with(v -> v.pixelUm = positive("pixel-um", micrometres));
  }

  /** {@return the distance to the object in millimetres, if given} */
  public OptionalDouble distanceMm() {
    return values.distanceMm;
  }

  /**
   * Gives the distance from the pupil to the object. It is a starting guess for the focus, and
   * calibrates the image where the data show no defocus.
   *
   * @param millimetres positive
   * @return the changed copy
   */
  public Settings withDistanceMm(double millimetres) {
    return with(v -> v.distanceMm = positive("distance-mm", millimetres));
  }

  /** {@return the prior on the reflectance} */
  public Prior prior() {
    return values.prior;
  }

  /**
   * Chooses the default method's prior on the reflectance.
   *
   * @param prior either of the two
   * @return the changed copy
   */
  public Settings withPrior(Prior prior) {
    return with(v -> v.prior = Objects.requireNonNull(prior));
  }

  /** {@return the strength of despeckling; 1 by default} */
  public double smoothness() {
    return values.smoothness;
  }

  /**
   * Trades detail for smoothness under {@link Prior#PATCH}.
   *
   * @param smoothness from 0.01 to 100; above 1 is smoother
   * @return the changed copy
   */
  public Settings withSmoothness(double smoothness) {
    if (!(smoothness >= 0.01 && smoothness <= 100)) {
      throw new InputException("smoothness is " + smoothness + "; give a number from 0.01 to 100");
    }
    return with(v -> v.smoothness = smoothness);
  }

  /** {@return how hard the default method searches for the phase; 1 by default} */
  public int effort() {
    return values.effort;
  }

  /**
   * Spends more time on very dim or very aberrated data.
   *
   * @param effort 1, 2 or 3
   * @return the changed copy
   */
  public Settings withEffort(int effort) {
    return with(v -> v.effort = upTo("effort", effort, HIGHEST_EFFORT));
  }

  /** {@return the parameters of the published algorithm} */
  public PaperParameters paper() {
    return values.paper;
  }

  /**
   * Sets the parameters of {@link Method#PAPER} and of {@link Prior#QGGMRF}.
   *
   * @param parameters such as {@link PaperParameters#printed()}
   * @return the changed copy
   */
  public Settings withPaper(PaperParameters parameters) {
    parameters.checkTogether();
    return withUncheckedPaper(parameters);
  }

  Settings withUncheckedPaper(PaperParameters parameters) {
    return with(v -> v.paper = parameters);
  }

  /** {@return the parameters of image sharpening} */
  public SharpeningParameters sharpening() {
    return values.sharpening;
  }

  /**
   * Sets the parameters of {@link Method#SHARPENING}.
   *
   * @param parameters its schedule
   * @return the changed copy
   */
  public Settings withSharpening(SharpeningParameters parameters) {
    return with(v -> v.sharpening = Objects.requireNonNull(parameters));
  }

  /** {@return the number of threads; all processors by default} */
  public int threads() {
    return values.threads;
  }

  /**
   * Sets the number of threads, the caller's included. Results do not depend on it.
   *
   * @param threads 1 to stay on the calling thread
   * @return the changed copy
   */
  public Settings withThreads(int threads) {
    return with(v -> v.threads = upTo("threads", threads, MOST_THREADS));
  }

  /** {@return how a front end treats several frames} */
  @Internal
  public Frames frames() {
    return values.frames;
  }

  Settings withFrames(Frames frames) {
    return with(v -> v.frames = frames);
  }

  /** Lists the settings as text options. */
  @Override
  public String toString() {
    return Options.format(this).toString();
  }

  private Settings with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new Settings(copy);
  }

  private static OptionalDouble positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(name + " is " + value + "; give a positive number or leave it out");
    }
    return OptionalDouble.of(value);
  }

  private static int upTo(String name, int value, int highest) {
    if (value < 1 || value > highest) {
      throw new InputException(
          name + " is " + value + "; give a whole number from 1 to " + highest);
    }
    return value;
  }

  /** The fields, with their defaults. They change only before a Settings holds them. */
  private static final class Values implements Cloneable {
    Method method = Method.MBIR;
    Domain domain = Domain.PUPIL;
    ApertureShape aperture = ApertureShape.AUTO;
    @Nullable NamedImage mask;
    OptionalDouble noiseVariance = OptionalDouble.empty();
    @Nullable Window sideband;
    boolean twin;
    @Nullable NamedImage reference;
    OptionalDouble wavelengthNm = OptionalDouble.empty();
    OptionalDouble pixelUm = OptionalDouble.empty();
    OptionalDouble distanceMm = OptionalDouble.empty();
    Prior prior = Prior.PATCH;
    double smoothness = 1;
    int effort = 1;
    int threads = Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS);
    PaperParameters paper = PaperParameters.defaults();
    SharpeningParameters sharpening = SharpeningParameters.defaults();
    Frames frames = Frames.INDEPENDENT;

    Values copy() {
      try {
        return (Values) super.clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }
}
