package org.dhmbir.pipeline;

import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Focus;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Screen;
import org.dhmbir.optics.Screens;

/** The images that show an error which varies across the view. */
final class PathOutputs {
  /** Points along each side of the grid of blurs. */
  private static final int POINTS = 5;

  private PathOutputs() {}

  /**
   * The screens of a path along a third dimension. The first lies in the pupil and takes in the
   * curvature, so that the stack is the whole error.
   */
  static Optional<RandomAccessibleInterval<FloatType>> screens(
      Screens screens, Quadratic curvature, Aperture aperture) {
    if (screens.isAtPupil()) {
      return Optional.empty();
    }
    List<Screen> list = screens.list();
    int width = list.get(0).width();
    int height = list.get(0).height();
    float[] pixels = new float[Math.multiplyExact(width * height, list.size())];
    for (int l = 0; l < list.size(); l++) {
      for (int y = 0; y < height; y++) {
        System.arraycopy(list.get(l).phase()[y], 0, pixels, (l * height + y) * width, width);
      }
    }
    int first = (height / 2 - aperture.height() / 2) * width + width / 2 - aperture.width() / 2;
    for (int y = 0; y < aperture.height(); y++) {
      for (int x = 0; x < aperture.width(); x++) {
        pixels[first + y * width + x] += (float) curvature.at(x, y);
      }
    }
    return Optional.of(ArrayImgs.floats(pixels, width, height, list.size()));
  }

  /**
   * The blur that the screens cause in the middle of each of 5 × 5 tiles of the view, on the
   * reflectance's grid. Without error each peak would be 1.
   */
  static RandomAccessibleInterval<FloatType> psfGrid(Screens screens, Aperture aperture) {
    int width = aperture.width();
    int height = aperture.height();
    ComplexGrid open = new ComplexGrid(aperture.mask(), new float[height][width]);
    float scale = (float) (1 / (aperture.fill() * (double) aperture.area()));
    float[] pixels = new float[width * height];
    for (int tile = 0; tile < POINTS * POINTS; tile++) {
      int left = tile % POINTS * width / POINTS;
      int right = (tile % POINTS + 1) * width / POINTS;
      int top = tile / POINTS * height / POINTS;
      int bottom = (tile / POINTS + 1) * height / POINTS;
      int offX = (left + right) / 2 - width / 2;
      int offY = (top + bottom) / 2 - height / 2;
      float[][] opposite = screens.phaseFrom(offX, offY, aperture);
      Grids.scale(opposite, -1);
      float[][] spot = new Focus(opposite, Workers.SERIAL).intensity(List.of(open));
      for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
          pixels[y * width + x] = scale * spot[y - offY][x - offX];
        }
      }
    }
    return ArrayImgs.floats(pixels, width, height);
  }
}
