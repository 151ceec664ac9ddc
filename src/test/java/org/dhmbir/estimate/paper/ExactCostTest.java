package org.dhmbir.estimate.paper;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.dhmbir.control.Workers;
import org.dhmbir.estimate.Problem;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Aperture;
import org.dhmbir.simulate.Simulated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With a full aperture the E-step is exact, so EM must never raise the MAP cost of Eq. (10). */
class ExactCostTest {
  private static final int WIDTH = 7;
  private static final int HEIGHT = 6;
  private static final int SAMPLES = WIDTH * HEIGHT;
  private static final float NOISE = 0.3f;
  private static final double SIGMA_PHI = 0.5;

  @ParameterizedTest
  @CsvSource({"2, 1, 0.8, 2, 1", "1.1, 0.1, 0.1, 2, 1", "1.1, 0.1, 0.1, 1, 2", "2, 1, 0.8, 4, 2"})
  void neverRises(double p, double threshold, double kernel, int binning, int looks) {
    List<ComplexGrid> data = IntStream.range(0, looks).mapToObj(ExactCostTest::look).toList();
    Problem problem = new Problem(data, Aperture.full(WIDTH, HEIGHT), OptionalDouble.of(NOISE));
    Em em =
        new Em(
            problem,
            PaperParameters.printed().with(PaperParameter.BINNING, binning),
            Workers.SERIAL);
    em.restart(2);
    ReflectancePrior prior = ReflectancePrior.of(p, 2, threshold, kernel, WIDTH, Workers.SERIAL);
    DoubleUnaryOperator rho = Priors.qggmrf(p, 2, threshold, em.reflectance().sigma());

    double[] costs = new double[25];
    for (int k = 0; k < costs.length; k++) {
      costs[k] =
          negativeLogLikelihood(data, em.reflectance().values(), em.phase())
              + Priors.whole(em.reflectance().values(), kernel, rho)
              + Priors.whole(em.bins(), 0.1, Priors.gaussian(SIGMA_PHI));
      // Rounding the state to floats moves a cost of about 50 by less than this.
      assertTrue(k == 0 || costs[k] <= costs[k - 1] + 1e-5, Arrays.toString(costs));
      em.iterate(NOISE, prior, SIGMA_PHI);
    }
    assertTrue(costs[costs.length - 1] < costs[0] - 1, Arrays.toString(costs));
    assertTrue(Grids.dot(em.bins(), em.bins()) > 1e-3, "the phase took part");
  }

  private static ComplexGrid look(int index) {
    return new ComplexGrid(
        Simulated.random(WIDTH, HEIGHT, 10 + index, r -> 0.7 * r.nextGaussian()),
        Simulated.random(WIDTH, HEIGHT, 20 + index, r -> 0.7 * r.nextGaussian()));
  }

  /** log |Σ| + yᴴ Σ⁻¹ y with Σ = A D(r) Aᴴ + σ² I; each complex number is a 2×2 real block. */
  private static double negativeLogLikelihood(
      List<ComplexGrid> looks, float[][] r, float[][] phase) {
    RealMatrix root = MatrixUtils.createRealMatrix(2 * SAMPLES, 2 * SAMPLES);
    for (int i = 0; i < SAMPLES; i++) {
      for (int j = 0; j < SAMPLES; j++) {
        double turns =
            (double) (i % WIDTH) * (j % WIDTH - WIDTH / 2) / WIDTH
                + (double) (i / WIDTH) * (j / WIDTH - HEIGHT / 2) / HEIGHT;
        double angle = phase[i / WIDTH][i % WIDTH] - 2 * Math.PI * turns;
        double re = Math.sqrt(r[j / WIDTH][j % WIDTH] / SAMPLES) * Math.cos(angle);
        double im = Math.sqrt(r[j / WIDTH][j % WIDTH] / SAMPLES) * Math.sin(angle);
        root.setSubMatrix(new double[][] {{re, -im}, {im, re}}, 2 * i, 2 * j);
      }
    }
    RealMatrix noise = MatrixUtils.createRealIdentityMatrix(2 * SAMPLES).scalarMultiply(NOISE);
    CholeskyDecomposition covariance =
        new CholeskyDecomposition(root.multiply(root.transpose()).add(noise));
    double cost = 0;
    for (ComplexGrid look : looks) {
      RealVector y = new ArrayRealVector(2 * SAMPLES);
      for (int i = 0; i < SAMPLES; i++) {
        y.setEntry(2 * i, look.re[i / WIDTH][i % WIDTH]);
        y.setEntry(2 * i + 1, look.im[i / WIDTH][i % WIDTH]);
      }
      cost +=
          Math.log(covariance.getDeterminant()) / 2 + y.dotProduct(covariance.getSolver().solve(y));
    }
    return cost;
  }
}
