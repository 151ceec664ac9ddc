package org.dhmbir.diagnose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dhmbir.optics.Aperture;
import org.dhmbir.optics.Correction;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.FrameSize;
import org.dhmbir.optics.ObjectKind;
import org.junit.jupiter.api.Test;

class TallyTest {
  private static Findings frame(double snr, boolean focused, String... warnings) {
    Calibration calibration =
        new Calibration(
            new FrameSize(32, 16), 1, OptionalDouble.empty(), Optional.empty(), Optional.empty());
    return new Findings(
        new Interpretation(Domain.PUPIL, ObjectKind.ROUGH, Correction.PUPIL),
        new Geometry(
            32, 16, 1, Optional.empty(), new Aperture.Bounds(0, 0, 32, 16), 1, calibration),
        new Findings.Noise(1, snr, NoiseSource.GIVEN),
        new Findings.Aberration(0, 0, List.of()),
        new Findings.Outcome(3, "converged", focused ? 1 : -2, 0.5, focused),
        List.of(),
        List.of(warnings),
        List.of());
  }

  @Test
  void oneBadFrameAmongManyDecidesTheVerdictAndIsCounted() {
    Tally tally = new Tally();
    for (int i = 0; i < 10_001; i++) {
      tally.add(i == 7777 ? frame(i, false, "noise: first", "noise: second") : frame(i, true));
    }
    Findings total = tally.total();
    assertFalse(total.outcome().focused());
    assertEquals(-2, total.outcome().score());
    assertEquals(30_003, total.outcome().iterations());
    assertEquals(List.of("noise: first (1 of 10001 frames)"), total.warnings());
    // The results that are kept lie 16 apart.
    assertEquals(5000, total.noise().snr(), 16);
  }
}
