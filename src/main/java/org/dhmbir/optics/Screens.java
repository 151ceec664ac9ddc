package org.dhmbir.optics;

import java.util.List;
import java.util.Optional;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ColumnFilter;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Phasors;

/**
 * The phase error between the object and the pupil, as a list of screens of one size. Going from
 * the shear s₁ to s₂ multiplies the image by exp(jπ (s₂ − s₁) k² / n) along each axis, for k in
 * object pixels from the optical axis and a field of n samples.
 */
public final class Screens {
  private final List<Screen> screens;
  private final float[][] pupilPhase;
  private final Optional<Turbulence> turbulence;

  private Screens(List<Screen> screens, float[][] pupilPhase, Optional<Turbulence> turbulence) {
    this.screens = screens;
    this.pupilPhase = pupilPhase;
    this.turbulence = turbulence;
  }

  /** One screen in the pupil, of the field's size. */
  public static Screens atPupil(float[][] phase) {
    return new Screens(List.of(new Screen(0, phase)), phase, Optional.empty());
  }

  /** Screens from the pupil outwards, for a scene whose middle lies on the optical axis. */
  public static Screens along(List<Screen> screens, Aperture aperture) {
    return along(screens, aperture, 0, 0);
  }

  /** Screens from the pupil outwards, for a scene whose middle lies so many pixels off the axis. */
  public static Screens along(
      List<Screen> screens, Aperture aperture, double middleX, double middleY) {
    int width = screens.get(0).width();
    int height = screens.get(0).height();
    if (width < aperture.width()
        || height < aperture.height()
        || screens.stream().anyMatch(s -> s.width() != width || s.height() != height)) {
      throw new IllegalArgumentException("screens must have one size, no smaller than the field");
    }
    return new Screens(
        List.copyOf(screens), sum(screens, aperture, middleX, middleY), Optional.empty());
  }

  /** The same screens, with what is known of the path. */
  public Screens with(Turbulence known) {
    return new Screens(screens, pupilPhase, Optional.of(known));
  }

  /** The screens, from the pupil outwards. */
  public List<Screen> list() {
    return screens;
  }

  /** Whether one phase in the pupil is the whole correction. */
  public boolean isAtPupil() {
    return screens.size() == 1 && screens.get(0).shear() == 0;
  }

  /** The path's figures: present for several screens that were found, or one that is too few. */
  public Optional<Turbulence> turbulence() {
    return turbulence;
  }

  /**
   * The error in the pupil, as seen from the middle of the lit scene: unwrapped radians of the
   * field's size, without piston and least-squares tilt, and zero outside the aperture.
   */
  public float[][] pupilPhase() {
    return pupilPhase;
  }

  /**
   * A new plane like the {@link #pupilPhase}, as seen from a point so many pixels off the axis. It
   * sums the screens along straight rays, and so leaves out scintillation.
   */
  public float[][] phaseFrom(double x, double y, Aperture aperture) {
    return sum(screens, aperture, x, y);
  }

  private static float[][] sum(List<Screen> screens, Aperture aperture, double kx, double ky) {
    float[][] sum = new float[aperture.height()][aperture.width()];
    for (Screen screen : screens) {
      int left = screen.width() / 2 - aperture.width() / 2 + (int) Math.round(screen.shear() * kx);
      int top =
          screen.height() / 2 - aperture.height() / 2 + (int) Math.round(screen.shearY() * ky);
      for (int y = 0; y < sum.length; y++) {
        float[] row = screen.phase()[Math.floorMod(top + y, screen.height())];
        for (int x = 0; x < sum[y].length; x++) {
          sum[y][x] += row[Math.floorMod(left + x, row.length)];
        }
      }
    }
    Tilt.remove(sum, aperture);
    return sum;
  }

  /** A new field: what the pupil would have received through vacuum. */
  public ComplexGrid undo(ComplexGrid pupil, Workers workers) {
    int width = screens.get(0).width();
    int height = screens.get(0).height();
    ComplexGrid light = resized(pupil, width, height);
    if (isAtPupil()) {
      takeOff(screens.get(0), light);
    } else {
      Fft2 fft = new Fft2(width, height, workers);
      ComplexGrid image = new ComplexGrid(/* width= */ height, /* height= */ width);
      double shearX = 0;
      double shearY = 0;
      for (int l = 0; l <= screens.size(); l++) {
        double stepX = (l < screens.size() ? screens.get(l).shear() : 0) - shearX;
        double stepY = (l < screens.size() ? screens.get(l).shearY() : 0) - shearY;
        if (stepX != 0 || stepY != 0) {
          fft.inverseToTransposed(light, image);
          bend(image, chirp(stepY * pupil.height(), height), chirp(stepX * pupil.width(), width));
          fft.forwardFromTransposed(image, light);
        }
        shearX += stepX;
        shearY += stepY;
        if (l < screens.size()) {
          takeOff(screens.get(l), light);
        }
      }
    }
    return width == pupil.width() && height == pupil.height()
        ? light
        : resized(light, pupil.width(), pupil.height());
  }

  /** A copy that is cropped or padded about its middle. */
  private static ComplexGrid resized(ComplexGrid field, int width, int height) {
    ComplexGrid copy = new ComplexGrid(width, height);
    int columns = Math.min(width, field.width());
    int rows = Math.min(height, field.height());
    int from = field.width() / 2 - columns / 2;
    int to = width / 2 - columns / 2;
    for (int y = 0; y < rows; y++) {
      int source = field.height() / 2 - rows / 2 + y;
      int target = height / 2 - rows / 2 + y;
      System.arraycopy(field.re[source], from, copy.re[target], to, columns);
      System.arraycopy(field.im[source], from, copy.im[target], to, columns);
    }
    return copy;
  }

  private static void takeOff(Screen screen, ComplexGrid light) {
    float[] cos = new float[light.width()];
    float[] sin = new float[light.width()];
    for (int y = 0; y < light.height(); y++) {
      Phasors.of(screen.phase()[y], cos, sin);
      Phasors.multiply(light.im[y], light.re[y], cos, sin);
    }
  }

  /** cos and sin of π t ν², for the frequencies ν of a transform in cycles per sample. */
  private static float[][] chirp(double range, int length) {
    float[][] chirp = new float[2][length];
    for (int i = 0; i < length; i++) {
      double frequency = (double) (2 * i < length ? i : i - length) / length;
      chirp[0][i] = (float) Math.cos(Math.PI * range * frequency * frequency);
      chirp[1][i] = (float) Math.sin(Math.PI * range * frequency * frequency);
    }
    return chirp;
  }

  private static void bend(ComplexGrid image, float[][] along, float[][] down) {
    for (int y = 0; y < image.height(); y++) {
      Phasors.multiply(image.re[y], image.im[y], along[0], along[1]);
      ColumnFilter.weigh(image, y, down[0][y], down[1][y]);
    }
  }
}
