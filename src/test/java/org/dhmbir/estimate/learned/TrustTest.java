package org.dhmbir.estimate.learned;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Aperture;
import org.dhmbir.simulate.Target;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The learned prior invents nothing, keeps what the data show, and knows its error. */
class TrustTest {
  private static final LearnedDespeckler LEARNED = new LearnedDespeckler(1, 1);
  private static final int WIDTH = 240;
  private static final int HEIGHT = 208;

  /** Even speckle and pure noise, each through a round and a full pupil. */
  @ParameterizedTest
  @CsvSource({"1,0.01,true", "1,0.01,false", "0,1,true", "0,1,false"})
  void nothingGivesNoStructure(float level, double noise, boolean round) {
    Aperture pupil = round ? Aperture.inscribed(WIDTH, HEIGHT) : Aperture.full(WIDTH, HEIGHT);
    Speckled data = new Speckled(Speckled.even(WIDTH, HEIGHT, level), pupil, noise, 1, 7);
    float[][] error = data.reflectance(LEARNED);
    for (float[] row : error) {
      for (int x = 0; x < WIDTH; x++) {
        row[x] -= level;
      }
    }
    // The speckle's contrast is 1; a plain mean of 400 pixels leaves 0.05.
    double rms = Math.sqrt(Grids.dot(error, error) / WIDTH / HEIGHT);
    assertTrue(rms < 0.05, "RMS " + rms);

    // No spot comes near half the excess of the faintest small feature that is kept.
    double spot = largest(GaussianBlur.of(error, 1.5, Workers.SERIAL));
    assertTrue(spot < 0.4, "a spot of " + spot);

    // Nor is there a grating, such as the network's own grids might leave.
    ComplexGrid spectrum = new ComplexGrid(error, new float[HEIGHT][WIDTH]);
    new Fft2(WIDTH, HEIGHT, Workers.SERIAL).forward(spectrum);
    float[][] power = spectrum.power();
    power[0][0] = 0;
    double grating = Math.sqrt(largest(power) / WIDTH / HEIGHT);
    // In the speckle itself, the strongest has an amplitude of about √(ln n / n) = 0.015.
    assertTrue(grating < 0.015, "a grating of " + grating);
  }

  private static double largest(float[][] plane) {
    double largest = 0;
    for (float[] row : plane) {
      for (float value : row) {
        largest = Math.max(largest, Math.abs(value));
      }
    }
    return largest;
  }

  /** The contrasts lie a little above the least ones in docs/despeckling.md. */
  @ParameterizedTest
  @CsvSource({"1,200,1", "2,20,1", "4,5,1", "8,2.5,1", "8,0.2,1", "4,2,8"})
  void smallFeaturesKeepHalfTheirContrast(int side, double contrast, int looks) {
    double kept = Speckled.keptShare(LEARNED, side, contrast, looks);
    assertTrue(kept > 0.5 && kept < 1.15, "kept " + kept);
  }

  @ParameterizedTest
  @CsvSource({"TOWN,10,1", "TOWN,0.5,1", "TOWN,10,8", "BARS,3,1", "AIRCRAFT,3,1"})
  void intervalsHoldTheTruthNineTimesInTen(Target target, double snr, int looks) {
    assertEquals(
        0.9, Speckled.round(target.draw(WIDTH, HEIGHT), snr, looks, 7).coverage(LEARNED), 0.05);
  }

  @ParameterizedTest
  @CsvSource({"0.3", "4"})
  void anotherSmoothnessDoesNotMakeTheIntervalsTooNarrow(double smoothness) {
    Speckled data = Speckled.round(Target.TOWN.draw(WIDTH, HEIGHT), 10, 1, 7);
    assertTrue(data.coverage(new LearnedDespeckler(smoothness, 1)) > 0.85);
  }
}
