package org.dhmbir.estimate.specimen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Sampling;

/**
 * Finds the plane in which a specimen is sharpest by {@link FocusCost}.
 *
 * <p>Half the band has four times the depth of field and a quarter of the samples. So far planes
 * are scanned in narrow bands and near ones in wide bands, and the best of each are followed
 * downhill in the next wider one. An instance serves one caller at a time.
 */
public final class Autofocus {
  /** A band is not halved to fewer samples than this, in which a specimen has no shape left. */
  private static final int FEWEST_SAMPLES = 24 * 24;

  /** Bands with more samples only refine what the others found, which bounds the time. */
  private static final int MOST_SCANNED = 256 * 256;

  /** No band has more samples: the focus is then known to a small part of the depth of field. */
  private static final int MOST_SAMPLES = 640 * 640;

  /** A scan tries STRIDE · sinh(i / STRIDE) steps for |i| up to SCAN: 45 steps either way. */
  private static final int SCAN = 10;

  private static final double STRIDE = 3;

  /** Minima that one band hands to the next. */
  private static final int FOLLOWED = 2;

  private static final int MOST_MOVES = 12;

  /** The margin of mirror images, as a share of the frame. */
  private static final double MARGIN = 0.1;

  /** The plane is changed only for this share of what focus gains over a blurred image. */
  private static final double WORTHWHILE = 0.05;

  /** The same for astigmatism, which a specimen's own shape can mimic. */
  private static final double WORTHWHILE_ASTIGMATISM = 0.1;

  /** Gains below this many standard deviations of the cost of noise are chance. */
  private static final double SIGNIFICANT = 3;

  /** An image counts as blurred this many steps from its focus. */
  private static final double BLURRED = 16;

  /**
   * A band's cost.
   *
   * @param step the c that moves light at the band's edge by 1.5 samples: the depth of field
   * @param farthest the c that moves it across the frame
   */
  private record Level(FocusCost cost, double step, double farthest) {}

  /**
   * What a search found.
   *
   * @param defocus the sharpest plane, or the start if that is nearly as sharp
   * @param depth how much lower the cost is there than in blurred planes, in nats a sample
   * @param significance the depth in standard deviations of the cost of noise
   * @param error the standard error of c, from how well the parts of the image agree on it
   */
  public record Found(Defocus defocus, double depth, double significance, double error) {}

  private final Band band;

  /** From the narrowest band to the widest. */
  private final List<Level> levels = new ArrayList<>();

  /** Prepares for a finite field without tilt. */
  public Autofocus(ComplexGrid field, Sampling sampling, Workers workers) {
    int side = Math.max(sampling.inputWidth(), sampling.inputHeight());
    AngularSpectrum spectrum = AngularSpectrum.of(field, sampling, MARGIN * side, workers);
    band = Band.of(spectrum, AngularSpectrum.nyquist(sampling));
    double pixels = (double) sampling.inputWidth() * sampling.inputHeight();
    double limit = Math.min(band.limit(), Math.sqrt(MOST_SAMPLES / pixels) / 2);
    do {
      FocusCost cost = new FocusCost(spectrum.below(limit, workers));
      levels.add(0, new Level(cost, 0.75 * Math.PI / (limit * limit), Math.PI * side / limit));
      limit /= 2;
    } while (4 * limit * limit * pixels >= FEWEST_SAMPLES);
  }

  /** The field's band and noise. */
  public Band band() {
    return band;
  }

  /** The sharper of two planes. */
  public Defocus sharper(Defocus one, Defocus other) {
    FocusCost cost = levels.get(levels.size() - 1).cost;
    return cost.at(other) < cost.at(one) ? other : one;
  }

  /** Searches all planes; {@code hints} are values of c that are worth a try. */
  public Found search(Defocus start, List<Double> hints, Job job) {
    List<Defocus> best = List.of();
    for (int i = 0; i < levels.size(); i++) {
      job.checkpoint((double) i / levels.size());
      Level level = levels.get(i);
      List<Defocus> starts = new ArrayList<>(best);
      if (level.cost.samples() <= MOST_SCANNED) {
        starts.addAll(scan(level, start));
      } else {
        starts.add(start);
      }
      hints.forEach(hint -> starts.add(start.at(hint)));
      best = lowest(level, starts.stream().map(from -> descend(level, from)).toList());
    }
    Level finest = levels.get(levels.size() - 1);
    FocusCost cost = finest.cost;
    Defocus sharpest = polish(finest, best.get(0));
    double blurred =
        (cost.at(sharpest.at(sharpest.c() - BLURRED * finest.step))
                + cost.at(sharpest.at(sharpest.c() + BLURRED * finest.step)))
            / 2;
    double depth = Math.max(blurred, cost.at(start)) - cost.at(sharpest);
    double chance = SIGNIFICANT * cost.deviation();
    Defocus round = sharpest;
    Defocus bent = withAstigmatism(finest, round);
    if (cost.at(round) - cost.at(bent) > Math.max(chance, WORTHWHILE_ASTIGMATISM * depth)) {
      sharpest = polish(finest, bent);
    }
    boolean moves = cost.at(start) - cost.at(sharpest) > Math.max(chance, WORTHWHILE * depth);
    return new Found(
        moves ? sharpest : start, depth, depth / cost.deviation(), error(finest, sharpest));
  }

  /** The lowest minima among planes that lie ever farther apart on both sides of the start. */
  private static List<Defocus> scan(Level level, Defocus start) {
    List<Defocus> planes = new ArrayList<>();
    for (int i = -SCAN; i <= SCAN; i++) {
      double offset = level.step * STRIDE * Math.sinh(i / STRIDE);
      if (Math.abs(offset) <= level.farthest) {
        planes.add(start.at(start.c() + offset));
      }
    }
    List<Defocus> minima = new ArrayList<>();
    for (int i = 0; i < planes.size(); i++) {
      double here = level.cost.at(planes.get(i));
      if (here <= level.cost.at(planes.get(Math.max(0, i - 1)))
          && here <= level.cost.at(planes.get(Math.min(planes.size() - 1, i + 1)))) {
        minima.add(planes.get(i));
      }
    }
    return lowest(level, minima);
  }

  /** The best few planes that are more than a step apart. */
  private static List<Defocus> lowest(Level level, List<Defocus> planes) {
    List<Defocus> kept = new ArrayList<>();
    for (Defocus plane :
        planes.stream().sorted(Comparator.comparingDouble(level.cost::at)).toList()) {
      if (kept.size() < FOLLOWED
          && kept.stream().allMatch(other -> Math.abs(other.c() - plane.c()) > level.step)) {
        kept.add(plane);
      }
    }
    return kept;
  }

  /** Walks downhill over whole steps, with strides that double while they gain. */
  private static Defocus descend(Level level, Defocus from) {
    DoubleFunction<Defocus> plane = steps -> from.at(steps * level.step);
    double here = Math.rint(from.c() / level.step) + 0;
    double stride = 1;
    for (int move = 0; move < MOST_MOVES && Math.abs(stride) >= 1; move++) {
      double cost = level.cost.at(plane.apply(here));
      if (level.cost.at(plane.apply(here + stride)) < cost) {
        here += stride;
        stride *= 2;
      } else if (level.cost.at(plane.apply(here - stride)) < cost) {
        here -= stride;
        stride = -stride;
      } else {
        stride /= 2;
      }
    }
    return plane.apply(here);
  }

  /** The minimum between whole steps, from parabolas through ever closer planes. */
  private static Defocus polish(Level level, Defocus from) {
    Defocus best = from;
    for (double width : new double[] {level.step, level.step / 3}) {
      Defocus centre = best;
      best = vertex(level.cost, t -> centre.at(centre.c() + t * width));
    }
    return best;
  }

  private static Defocus withAstigmatism(Level level, Defocus from) {
    Defocus straight = vertex(level.cost, t -> from.plus(t * level.step, 0));
    return vertex(level.cost, t -> straight.plus(0, t * level.step));
  }

  /** The best of a line's planes at −1, 0 and 1, and at the vertex of their parabola. */
  private static Defocus vertex(FocusCost cost, DoubleFunction<Defocus> line) {
    double before = cost.at(line.apply(-1));
    double after = cost.at(line.apply(1));
    double bend = before + after - 2 * cost.at(line.apply(0));
    double t = bend > 0 ? (before - after) / (2 * bend) : Math.signum(before - after) * SCAN;
    return DoubleStream.of(0, -1, 1, Math.max(-STRIDE, Math.min(STRIDE, t)))
        .mapToObj(line)
        .min(Comparator.comparingDouble(cost::at))
        .orElseThrow();
  }

  /** The sandwich estimate: the scatter of the tiles' slopes over the curvature of their sum. */
  private static double error(Level level, Defocus sharpest) {
    double[] before = level.cost.tiles(sharpest.at(sharpest.c() - level.step));
    double[] after = level.cost.tiles(sharpest.at(sharpest.c() + level.step));
    double bend = -2 * level.cost.at(sharpest);
    double scatter = 0;
    for (int i = 0; i < before.length; i++) {
      bend += before[i] + after[i];
      scatter += (after[i] - before[i]) * (after[i] - before[i]) / 4;
    }
    return level.step * Math.min(BLURRED, Math.sqrt(scatter) / Math.max(bend, Double.MIN_NORMAL));
  }
}
