package org.dhmbir.estimate.paper;

import java.util.Arrays;
import java.util.List;
import org.dhmbir.control.Workers;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Phasors;
import org.dhmbir.numerics.Rows;

/** The state of the EM algorithm and one iteration of it: the body of the loop in Fig. 3. */
final class Em {
  private final List<ComplexGrid> looks;
  private final int width;
  private final int height;
  private final int binning;
  private final Workers workers;
  private final Fft2 fft;
  private final Reflectance reflectance;
  private final BinnedPhase phase;
  private final ComplexGrid work;
  private final ComplexGrid chi;
  private final float[][] intensity;

  /** For each thread: two rows of samples, and two of bins. */
  private final float[][][] scratch;

  Em(Problem problem, PaperParameters parameters, Workers workers) {
    looks = problem.looks().stream().map(Em::centring).toList();
    width = problem.width();
    height = problem.height();
    binning = parameters.count(PaperParameter.BINNING);
    this.workers = workers;
    fft = new Fft2(width, height, workers);
    int columns = (width + binning - 1) / binning;
    int rows = (height + binning - 1) / binning;
    reflectance = new Reflectance(width, height, looks.size(), workers);
    Neighbourhood neighbourhood = new Neighbourhood(parameters.get(PaperParameter.PHASE_KERNEL));
    phase = new BinnedPhase(columns, rows, neighbourhood, workers);
    work = new ComplexGrid(width, height);
    chi = new ComplexGrid(columns, rows);
    intensity = new float[height][width];
    scratch = new float[workers.count()][][];
    Arrays.setAll(
        scratch,
        i ->
            new float[][] {
              new float[width], new float[width], new float[columns], new float[columns]
            });
  }

  Reflectance reflectance() {
    return reflectance;
  }

  /** The phase of each bin, not a copy. */
  float[][] bins() {
    return phase.values();
  }

  /** Eq. (15): the phase of each sample. */
  float[][] phase() {
    float[][] full = new float[height][width];
    for (int y = 0; y < height; y++) {
      expand(bins()[y / binning], full[y]);
    }
    return full;
  }

  /** Starts the reflectance afresh from the image at the current phase. */
  void restart(double gamma) {
    for (int i = 0; i < looks.size(); i++) {
      focus(i);
    }
    reflectance.restart(intensity, gamma);
  }

  /** One E-step, then one sweep over the reflectance and one over the phase. */
  void iterate(float noise, ReflectancePrior prior, double sigmaPhi) {
    for (int i = 0; i < looks.size(); i++) {
      focus(i);
      posteriorMean(noise);
      fft.forward(work);
      correlate(i, (float) (2 * sigmaPhi * sigmaPhi / noise));
    }
    reflectance.update(intensity, noise, prior);
    phase.sweep(chi);
  }

  /** The negative log-likelihood for each sample, after the last iteration's reflectance sweep. */
  double misfit(float noise) {
    return reflectance.misfit(intensity, noise);
  }

  /** Leaves Aᴴy of one look in the work grid, and adds its power to the mean intensity. */
  private void focus(int index) {
    ComplexGrid look = looks.get(index);
    workers.split(
        chi.height(),
        width * binning,
        (from, to, share) -> {
          float[][] rows = scratch[share];
          for (int bin = from; bin < to; bin++) {
            Phasors.of(bins()[bin], rows[2], rows[3]);
            expand(rows[2], rows[0]);
            expand(rows[3], rows[1]);
            for (int y = bin * binning; y < Math.min(height, (bin + 1) * binning); y++) {
              Phasors.correct(look, y, rows[0], rows[1], work);
            }
          }
        });
    fft.inverse(work);
    workers.split(
        height,
        width,
        (from, to, share) -> {
          for (int y = from; y < to; y++) {
            addPower(work.re[y], work.im[y], index == 0 ? 0 : 1, 1f / looks.size(), intensity[y]);
          }
        });
  }

  /** Eq. (18): μ = C Aᴴy / σ_w². */
  private void posteriorMean(float noise) {
    workers.split(
        height,
        width,
        (from, to, share) -> {
          float[] gain = scratch[share][0];
          for (int y = from; y < to; y++) {
            reflectance.gain(y, noise, gain);
            Rows.multiply(work.re[y], gain);
            Rows.multiply(work.im[y], gain);
          }
        });
  }

  /** Eq. (26), conjugated so that arg χ is the best phase: χ = (2 / σ_w²) Σ y · conj(Dμ). */
  private void correlate(int index, float factor) {
    ComplexGrid look = looks.get(index);
    workers.split(
        chi.height(),
        width * binning,
        (from, to, share) -> {
          float[] re = scratch[share][0];
          float[] im = scratch[share][1];
          for (int bin = from; bin < to; bin++) {
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
            for (int y = bin * binning; y < Math.min(height, (bin + 1) * binning); y++) {
              addProduct(look.re[y], work.re[y], factor, re);
              addProduct(look.im[y], work.im[y], factor, re);
              addProduct(look.im[y], work.re[y], factor, im);
              addProduct(look.re[y], work.im[y], -factor, im);
            }
            addBins(re, index > 0, chi.re[bin]);
            addBins(im, index > 0, chi.im[bin]);
          }
        });
  }

  private void expand(float[] bins, float[] row) {
    for (int offset = 0; offset < Math.min(binning, width); offset++) {
      int count = (width - offset + binning - 1) / binning;
      for (int bin = 0; bin < count; bin++) {
        row[offset + bin * binning] = bins[bin];
      }
    }
  }

  private void addBins(float[] row, boolean keep, float[] bins) {
    if (!keep) {
      Arrays.fill(bins, 0);
    }
    for (int offset = 0; offset < Math.min(binning, width); offset++) {
      int count = (width - offset + binning - 1) / binning;
      for (int bin = 0; bin < count; bin++) {
        bins[bin] += row[offset + bin * binning];
      }
    }
  }

  private static void addProduct(float[] a, float[] b, float factor, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i] * b[i];
    }
  }

  private static void addPower(float[] re, float[] im, float keep, float factor, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = keep * sum[i] + factor * (re[i] * re[i] + im[i] * im[i]);
    }
  }

  /** A copy under the tilt that puts the optical axis in the middle of its inverse DFT. */
  private static ComplexGrid centring(ComplexGrid look) {
    int width = look.width();
    int height = look.height();
    ComplexGrid tilted = new ComplexGrid(width, height);
    float[] angle = new float[width];
    float[] cos = new float[width];
    float[] sin = new float[width];
    for (int y = 0; y < height; y++) {
      double down = (double) y * Math.floorDiv(height, 2) / height;
      for (int x = 0; x < width; x++) {
        double turns = down + (double) x * Math.floorDiv(width, 2) / width;
        angle[x] = (float) (2 * Math.PI * (turns - Math.rint(turns)));
      }
      Phasors.of(angle, cos, sin);
      Phasors.correct(look, y, cos, sin, tilted);
    }
    return tilted;
  }
}
