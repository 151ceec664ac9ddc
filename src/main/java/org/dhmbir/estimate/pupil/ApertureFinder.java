package org.dhmbir.estimate.pupil;

import java.util.Optional;
import org.dhmbir.estimate.pupil.OutlineFit.Fit;
import org.dhmbir.numerics.Cells;
import org.dhmbir.optics.Aperture;

/**
 * Finds which samples of a pupil field carry light. A simple outline comes first, since a few
 * numbers can be fitted in very dim data; patches then amend it. A shape counts only if the power
 * steps at its edge, so that uneven illumination is not taken for a stop.
 */
public final class ApertureFinder {
  private static final Aperture.Shape EVERYWHERE = (x, y) -> true;

  /** The side of the blocks whose means give the dark level: they scatter by an eighth. */
  private static final int BLOCK = 8;

  /** The blocks at this quantile count as dark, once raised by the 1.9 deviations that it means. */
  private static final double DARK_SHARE = 0.03;

  /** The outside may exceed the noise's bound by this factor, for the bound's own error. */
  private static final double NOISE_ERROR = 1.3;

  /** The outside may also hold this share of the light inside, which leaks past the edge. */
  private static final double LEAK = 0.06;

  /** An edge halves the power, or makes at least this share of the fall from inside to outside. */
  private static final double STEEP = 0.35;

  private final PupilPower pupil;
  private final double speckleArea;
  private final double noiseBound;
  private final OutlineFit outlines;

  /** Prepares for samples that are {@code aspect} times as wide as they are high. */
  public ApertureFinder(PupilPower pupil, double aspect) {
    this.pupil = pupil;
    speckleArea = pupil.speckleArea();
    noiseBound = pupil.noiseBound();
    outlines = new OutlineFit(pupil, aspect, speckleArea);
  }

  /** The circle that fits the data, or the largest centred one if they show no edge. */
  public Aperture circle() {
    return pupil.within(
        outlines
            .circle()
            .filter(fit -> hasEdge(pupil.within(fit.outline())))
            .map(ApertureFinder::generous)
            .orElse(outlines.inscribed()));
  }

  /** Any shape; all samples with data if they show no edge. */
  public Aperture any() {
    Optional<Fit> fit = outlines.any();
    int columns = Math.max(1, pupil.width() / BLOCK);
    float[][] blocks = Cells.means(pupil.power, columns, Math.max(1, pupil.height() / BLOCK));
    double darkest = Cells.quantile(blocks, DARK_SHARE) / (1 - 1.9 / BLOCK);
    if (fit.isPresent()) {
      Fit best = fit.get();
      Aperture found =
          amended(
              generous(best), best.inside(), darkest < best.outside() ? darkest : best.outside());
      if (hasEdge(found)) {
        return found;
      }
    }
    Aperture found = amended(EVERYWHERE, litLevel(blocks), darkest);
    return hasEdge(found) ? found : pupil.within(EVERYWHERE);
  }

  private Aperture amended(Aperture.Shape outline, double lit, double dark) {
    return pupil.within(Patches.amend(outline, pupil.power, lit, dark, speckleArea));
  }

  /**
   * Grows an outline by about its error: a dark sample inside costs less than a lit one outside.
   */
  private static Outline generous(Fit fit) {
    double margin = Math.min(0.5, 0.3 / Math.log(fit.inside() / fit.outside()));
    return fit.outline().changed(0, 0, margin, margin);
  }

  /** The power-weighted mean power, which dark blocks hardly lower. */
  private static double litLevel(float[][] blocks) {
    Mean first = new Mean();
    Mean second = new Mean();
    for (float[] row : blocks) {
      for (float value : row) {
        first.add(value);
        second.add(value * value);
      }
    }
    return second.value() / first.value();
  }

  /**
   * Whether the power falls at once, and to no more than noise. It is read in two bands along the
   * edge, far enough from it that fitting the edge to the speckle cannot have made the step.
   */
  private boolean hasEdge(Aperture aperture) {
    int reach = Math.max(2, aperture.diameter() / 64);
    Mean[] bands = {new Mean(), new Mean()};
    Mean outside = new Mean();
    for (int y = 0; y < pupil.height(); y++) {
      for (int x = 0; x < pupil.width(); x++) {
        boolean inside = aperture.contains(x, y);
        if (!inside) {
          outside.add(pupil.power[y][x]);
        }
        if (x > 0 && inside != aperture.contains(x - 1, y)) {
          readAcross(aperture, x, y, 1, 0, reach, bands);
        }
        if (y > 0 && inside != aperture.contains(x, y - 1)) {
          readAcross(aperture, x, y, 0, 1, reach, bands);
        }
      }
    }
    double outer = bands[0].value();
    double step = bands[1].value() - outer;
    double error = outer / Math.sqrt((double) bands[0].count());
return step > Math.min(outer, STEEP * (pupil.inside(aperture) - outside.value()))
        && step > 0
        && outside.value() < NOISE_ERROR * noiseBound + LEAK * bands[1].value()
        && outer - outside.value() < LEAK * step + 3 * error;
  }

  /** Reads both sides of the edge just before (x, y), in the direction (dx, dy). */
  private void readAcross(
      Aperture aperture, int x, int y, int dx, int dy, int reach, Mean[] bands) {
    if (Float.isNaN(pupil.power[y][x] + pupil.power[y - dy][x - dx])) {
      return;
    }
    for (int distance = reach; distance < 2 * reach; distance++) {
      for (int side = 0; side < 2; side++) {
        int offset = side == 0 ? distance : -1 - distance;
        int u = x + dx * offset;
        int v = y + dy * offset;
        if (u >= 0 && u < pupil.width() && v >= 0 && v < pupil.height()) {
          bands[aperture.contains(u, v) ? 1 : 0].add(pupil.power[v][u]);
        }
      }
    }
  }
}
