package org.dhmbir.prepare.pupil;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.Cells;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.ImagePower;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Quadratic;
import org.jspecify.annotations.Nullable;

/**
 * Finds defocus and astigmatism of any size with no starting guess. {@link MapDrift} proposes each
 * step, and a step is kept only if it sharpens the whole image.
 */
public final class DefocusFinder {
  /** Tiles along each side, round by round: small ones see through a large defocus. */
  private static final int[] TILINGS = {8, 4, 4, 2};

  /** A tile of fewer samples along a side makes too coarse an image. */
  private static final int SMALLEST_TILE = 16;

  /** Sharpness is judged on cells of about this many pixels along a side. */
  private static final int CELL = 4;

  /** Keeps empty parts of the image from counting, against a mean power of 1, as in the solver. */
  private static final float FLOOR = 0.02f;

  /** Standard errors by which a step must sharpen; redrawing the speckle scatters by one. */
  private static final double SIGNIFICANCE = 4;

  /** Radians at the aperture's edge; turbulence of D/r0 = 60 rarely bends the phase so far. */
  private static final double MUCH = 40;

  /** Radians at the edge that the solver finds by itself, whatever the halo. */
  private static final double LITTLE = 0.5;

  /** The halo has pulled first estimates on recorded holograms short by up to a third of them. */
  private static final double LARGEST_ERROR = 0.4;

  private final List<ComplexGrid> looks;
  private final Aperture aperture;
  private final Job job;
  private @Nullable ImagePower image;

  /** Prepares for a problem, which it leaves unchanged. */
  public DefocusFinder(Problem problem, Job job) {
    looks = problem.looks();
    aperture = problem.aperture();
    this.job = job;
  }

  /** Whether one quick measurement shows more curvature than turbulence would have. */
  public boolean suspectsMuch() {
    Quadratic seen = MapDrift.measure(looks, aperture, tiles(4), job.workers());
    return seen.sag(aperture) > MUCH && blur(seen) < blur(Quadratic.ZERO);
  }

  /**
   * What is left of a curvature that was removed before the fields were cut from their frames. It
   * is not checked for sharpness, which the cut itself would decide.
   *
   * @return empty if it is too little to matter, or too much to be an error of the first estimate
   */
  public Optional<Quadratic> remainder(Quadratic removed) {
    return Optional.of(MapDrift.measure(looks, aperture, 2, job.workers()))
        .filter(rest -> rest.sag(aperture) > LITTLE)
        .filter(rest -> rest.sag(aperture) < LARGEST_ERROR * removed.sag(aperture));
  }

  private int tiles(int wanted) {
    return Math.max(2, Math.min(wanted, aperture.diameter() / SMALLEST_TILE));
  }

  /**
   * The curvature that sharpens the image most, without tilt; flat if none clearly does.
   *
   * @param guesses where else than at zero to start
   */
  public Quadratic find(List<Quadratic> guesses) {
    Quadratic best = Quadratic.ZERO;
    double unfocused = blur(best);
    double least = unfocused;
    for (Quadratic guess : guesses) {
      double blur = blur(guess);
      if (blur < least) {
        least = blur;
        best = guess;
      }
    }
    for (int round = 0; round < TILINGS.length; round++) {
      job.checkpoint((double) round / TILINGS.length);
      Quadratic step =
          MapDrift.measure(corrected(best), aperture, tiles(TILINGS[round]), job.workers());
      Quadratic trial = best.plus(step, aperture);
      double blur = blur(trial);
      if (blur < least) {
        least = blur;
        best = trial;
      }
    }
    // The mean log of cells scatters mostly through the variance of their speckle.
    double error = 1 / (CELL * Math.sqrt((double) aperture.area() * looks.size()));
    return least < unfocused - SIGNIFICANCE * error ? best : Quadratic.ZERO;
  }

  private List<ComplexGrid> corrected(Quadratic quadratic) {
    if (quadratic.isFlat()) {
      return looks;
    }
    List<ComplexGrid> corrected = new ArrayList<>();
    for (ComplexGrid look : looks) {
      ComplexGrid copy = look.copy();
      quadratic.removeFrom(copy, job.workers());
      corrected.add(copy);
    }
    return corrected;
  }

  /** The mean log of the local mean intensity: the likelihood's cost, lowest in focus. */
  public double blur(Quadratic quadratic) {
    ImagePower power = image;
    if (power == null) {
      power = new ImagePower(aperture.width(), aperture.height(), job.workers());
      image = power;
    }
    for (ComplexGrid look : looks) {
      power.add(quadratic.removedFrom(look));
    }
    float[][] cells =
        Cells.means(power.takeTransposed(), aperture.height() / CELL, aperture.width() / CELL);
    Grids.scale(cells, 1f / looks.size());
    float floor = FLOOR * (float) aperture.fill();
    double sum = 0;
    for (float[] row : cells) {
      for (int x = 0; x < row.length; x++) {
        row[x] += floor;
      }
      sum += Rows.sumOfLogs(row);
    }
    return sum / cells.length / cells[0].length;
  }
}
