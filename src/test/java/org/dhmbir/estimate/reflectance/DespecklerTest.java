package org.dhmbir.estimate.reflectance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Focus;
import org.dhmbir.quality.ImageScore;
import org.dhmbir.simulate.Aberration;
import org.dhmbir.simulate.Pupil;
import org.dhmbir.simulate.Simulated;
import org.dhmbir.simulate.Simulation;
import org.dhmbir.simulate.Simulator;
import org.dhmbir.simulate.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DespecklerTest {
  private static Simulated seen(float[][] scene, double snr, int looks) {
    Simulation still = new Simulation(Pupil.CIRCLE, Aberration.turbulence(0), snr, looks, 4);
    return Simulated.next(new Simulator(scene, still, Job.SERIAL), looks);
  }

  /** In the units of the truth. */
  private static float[][] reflectance(Simulated data, double smoothness) {
    float[][] result =
        Despeckler.reflectance(data.problem(), data.finitePhase(), smoothness, Job.SERIAL);
    Grids.scale(result, (float) data.power());
    return result;
  }

  private static float[][] even() {
    float[][] scene = new float[144][160];
    Arrays.stream(scene).forEach(row -> Arrays.fill(row, 1));
    return scene;
  }

  private static double nrmse(float[][] image, Simulated data) {
    return ImageScore.of(image, data.shot().reflectance(), Job.SERIAL).nrmse();
  }

  @ParameterizedTest
  @CsvSource({"BARS,10,1", "AIRCRAFT,1,1", "TOWN,10,1", "BARS,3,8"})
  void beatsEveryBlurAndKeepsTheMean(Target target, double snr, int looks) {
    Simulated data = seen(target.draw(224, 200), snr, looks);
    float[][] result = reflectance(data, 1);
    double mean = Grids.mean(data.shot().reflectance());
    assertEquals(mean, Grids.mean(result), 0.05 * mean);

    float[][] raw =
        new Focus(data.finitePhase(), Job.SERIAL.workers()).intensity(data.problem().looks());
    double floor = data.problem().noiseVariance().orElseThrow() * data.problem().aperture().fill();
    for (double width = 0.3; width < 5; width *= 1.4) {
      float[][] blurred = GaussianBlur.of(raw, width, Job.SERIAL.workers());
      for (float[] row : blurred) {
        for (int x = 0; x < row.length; x++) {
          row[x] = (float) Math.max(0, row[x] - floor);
        }
      }
      assertTrue(nrmse(result, data) < nrmse(blurred, data), "against a blur of " + width);
    }
  }

  @Test
  void anEvenSurfaceHasNoHolesAndSmoothnessEvensItFurther() {
    Simulated data = seen(even(), 100, 1);
    float[][] result = reflectance(data, 1);
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (float[] row : result) {
      for (float value : row) {
        values.accept(value);
      }
    }
    assertTrue(values.getMin() > 0.3 * values.getAverage(), values.toString());
    assertTrue(nrmse(reflectance(data, 0.5), data) > nrmse(result, data));
    assertTrue(nrmse(reflectance(data, 2), data) < nrmse(result, data));
  }

  @Test
  void aGlintStaysSharp() {
    float[][] scene = even();
    scene[40][101] = 1000;
    Simulated data = seen(scene, 100, 1);
    float[][] raw =
        new Focus(data.finitePhase(), Job.SERIAL.workers()).intensity(data.problem().looks());
    float[][] result = reflectance(data, 1);
    assertTrue(result[40][101] > 0.7 * data.power() * raw[40][101]);
    assertTrue(result[40][104] < 0.05 * result[40][101]);
  }
}
