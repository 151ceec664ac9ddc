package org.dhmbir.estimate.specimen;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.numerics.Grids;
import org.dhmbir.numerics.Regions;

/** A specimen's own phase, unwrapped. It differs from the field's argument by whole turns only. */
public final class ObjectPhase {
  /** The neighbourhood over which a sample's light and coherence are judged, in samples. */
  private static final double NEIGHBOURHOOD = 1;

  /** A place has no phase if its light is below this many times the noise, or DARK of the mean. */
  private static final double LIT = 2;

  private static final double DARK = 0.02;

  /** The noise is overstated in a full spectrum, so this share of the mean always counts as lit. */
  private static final double ALWAYS_LIT = 0.1;

  /** That mean is at most this many times the plain one, so that a glint cannot set it. */
  private static final double BRIGHTEST = 20;

  /** With more residues a sample than this, as at an SNR of 2, the blurred field is unwrapped. */
  private static final double NOISY = 0.02;

  /** Samples at least this reliable are surely joined to their neighbours. */
  private static final float SURE = 0.2f;

  /** An island is background if half of it lies this near a whole number of turns, in radians. */
  private static final double LEVEL = 1;

  /** Smaller islands than this share of the field may be a cell's flat top. */
  private static final double LEAST_ISLAND = 0.001;

  private ObjectPhase() {}

  /**
   * Unwraps a finite field whose background has the argument 0. Places without light get 0.
   *
   * @param noise the variance of a sample's noise
   */
  public static float[][] of(ComplexGrid field, double noise, Job job) {
    float[][] phase = Fields.angles(field);
    float[][] power = field.power();
    float[][] light = GaussianBlur.of(power, NEIGHBOURHOOD, job.workers());
    ComplexGrid smooth =
        new ComplexGrid(
            GaussianBlur.of(field.re, NEIGHBOURHOOD, job.workers()),
            GaussianBlur.of(field.im, NEIGHBOURHOOD, job.workers()));
    float[][] reliability = smooth.power();
    // The mean as the light sees it, so that a dark field is judged by its bright parts.
    double total = Grids.mean(light) + Double.MIN_NORMAL;
    double weighted = Grids.dot(light, light) / phase.length / phase[0].length / total;
    float mean = (float) Math.min(weighted, BRIGHTEST * total) + Float.MIN_NORMAL;
    float dark = (float) Math.min(ALWAYS_LIT * mean, Math.max(LIT * noise, DARK * mean));
    for (int y = 0; y < phase.length; y++) {
      for (int x = 0; x < phase[y].length; x++) {
        boolean lit = light[y][x] > dark && power[y][x] > 0;
        float coherence = lit ? reliability[y][x] / light[y][x] : 0;
        reliability[y][x] = Math.min(1, coherence * (float) Math.sqrt(power[y][x] / mean));
        phase[y][x] = lit ? phase[y][x] : 0;
      }
    }
    int[][] turns =
        residueShare(phase) > NOISY
            ? turnsNear(Fields.angles(smooth), phase, reliability, job)
            : MinimumCostFlow.turns(phase, reliability, job);
    int[] lowered = backgroundTurns(phase, turns, reliability);
    for (int y = 0; y < phase.length; y++) {
      for (int x = 0; x < phase[y].length; x++) {
        int kept = reliability[y][x] > 0 ? turns[y][x] - lowered[y * phase[y].length + x] : 0;
        phase[y][x] += (float) (2 * Math.PI) * kept;
      }
    }
    return phase;
  }

  /** The share of the corners between samples round which the steps sum to a turn. */
  private static double residueShare(float[][] phase) {
    int count = 0;
    for (int y = 1; y < phase.length; y++) {
      float[] above = phase[y - 1];
      float[] row = phase[y];
      for (int x = 1; x < row.length; x++) {
        int over = Fields.wraps(above[x] - above[x - 1]) + Fields.wraps(row[x] - above[x]);
        int under = Fields.wraps(row[x - 1] - above[x - 1]) + Fields.wraps(row[x] - row[x - 1]);
        count += over == under ? 0 : 1;
      }
    }
    return (double) count / phase.length / phase[0].length;
  }

  /** The turns that bring a phase nearest to a smoother one, once that is unwrapped. */
  private static int[][] turnsNear(
      float[][] guide, float[][] phase, float[][] reliability, Job job) {
    for (int y = 0; y < guide.length; y++) {
      for (int x = 0; x < guide[y].length; x++) {
        guide[y][x] = reliability[y][x] > 0 ? guide[y][x] : 0;
      }
    }
    int[][] turns = MinimumCostFlow.turns(guide, reliability, job);
    for (int y = 0; y < turns.length; y++) {
      for (int x = 0; x < turns[y].length; x++) {
        turns[y][x] += Fields.wraps(phase[y][x] - guide[y][x]);
      }
    }
    return turns;
  }

  /**
   * The turns that the background has around each sample. Dark or scattering parts cut it into
   * islands, between which the data cannot count turns; each is lowered to 0, and takes along what
   * is nearest to it.
   */
  private static int[] backgroundTurns(float[][] phase, int[][] turns, float[][] reliability) {
    int width = phase[0].length;
    int samples = width * phase.length;
    boolean[][] sure = new boolean[phase.length][width];
    for (int y = 0; y < phase.length; y++) {
      for (int x = 0; x < width; x++) {
        sure[y][x] = reliability[y][x] >= SURE;
      }
    }
    List<int[]> islands = Regions.take(sure, false);
    islands.sort(Comparator.comparingInt(island -> -island.length));
    int[] lowered = new int[samples];
    boolean[] reached = new boolean[samples];
    int[] queue = new int[samples];
    int count = 0;
    for (int[] island : islands) {
      if (count > 0 && island.length < LEAST_ISLAND * samples) {
        break;
      }
      Map.Entry<Integer, Integer> commonest = commonestTurns(island, phase, turns, LEVEL);
      if (count == 0 || 2 * commonest.getValue() > island.length) {
        for (int sample : island) {
          lowered[sample] = commonest.getKey();
          reached[sample] = true;
          queue[count++] = sample;
        }
      }
    }
    for (int next = 0; next < count; next++) {
      int sample = queue[next];
      for (int side = 0; side < 4; side++) {
        int x = sample % width + (side < 2 ? 2 * side - 1 : 0);
        int other = side < 2 ? sample + 2 * side - 1 : sample + (2 * side - 5) * width;
        if (x >= 0
            && x < width
            && other >= 0
            && other < samples
            && !reached[other]
            && reliability[other / width][x] > 0) {
          lowered[other] = lowered[sample];
          reached[other] = true;
          queue[count++] = other;
        }
      }
    }
    // What darkness parts from all background has no known turns either.
    boolean[][] apart = new boolean[phase.length][width];
    for (int i = 0; i < samples; i++) {
      apart[i / width][i % width] = !reached[i] && reliability[i / width][i % width] > 0;
    }
    for (int[] region : Regions.take(apart, false)) {
      int commonest = commonestTurns(region, phase, turns, 2 * Math.PI).getKey();
      Arrays.stream(region).forEach(sample -> lowered[sample] = commonest);
    }
    return lowered;
  }

  /** The turns that most of an island's samples near phase 0 have, and how many those are. */
  private static Map.Entry<Integer, Integer> commonestTurns(
      int[] island, float[][] phase, int[][] turns, double level) {
    int width = phase[0].length;
    IntSummaryStatistics range =
        Arrays.stream(island).map(i -> turns[i / width][i % width]).summaryStatistics();
    int[] counts = new int[range.getMax() - range.getMin() + 1];
    for (int i : island) {
      if (Math.abs(phase[i / width][i % width]) < level) {
        counts[turns[i / width][i % width] - range.getMin()]++;
      }
    }
    int best = 0;
    for (int k = 1; k < counts.length; k++) {
      best = counts[k] > counts[best] ? k : best;
    }
    return Map.entry(range.getMin() + best, counts[best]);
  }

  /** Σ φ |φ| / Σ φ²: 1 if the specimen only rises from the background, −1 if it only falls. */
  public static double lean(float[][] phase) {
    double signed = 0;
    for (float[] row : phase) {
      for (float value : row) {
        signed += value * Math.abs(value);
      }
    }
    return signed / (Grids.dot(phase, phase) + Double.MIN_NORMAL);
  }
}
