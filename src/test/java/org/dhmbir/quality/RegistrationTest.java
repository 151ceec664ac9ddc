package org.dhmbir.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dhmbir.control.Job;
import org.dhmbir.control.Workers;
import org.dhmbir.numerics.GaussianBlur;
import org.dhmbir.simulate.Target;
import org.junit.jupiter.api.Test;

class RegistrationTest {
  private static final float[][] TOWN = Target.TOWN.draw(192, 160);

  @Test
  void aSmoothWarpCostsLittle() {
    float[][] warped = new float[160][192];
    for (int y = 0; y < 160; y++) {
      for (int x = 0; x < 192; x++) {
        int dx = (int) Math.round(3 * Math.sin(y / 40.0));
        int dy = (int) Math.round(3 * Math.cos(x / 50.0));
        warped[y][x] = TOWN[Math.floorMod(y + dy, 160)][Math.floorMod(x + dx, 192)];
      }
    }
    double plain = ImageScore.of(warped, TOWN, Job.SERIAL).nrmse();
    double registered = ImageScore.registered(warped, TOWN, Job.SERIAL).nrmse();
    assertTrue(registered < plain / 2, registered + " for " + plain);
  }

  @Test
  void aBlurCostsAsMuchAsBefore() {
    float[][] blurred = GaussianBlur.of(TOWN, 2, Workers.SERIAL);
    assertEquals(
        ImageScore.of(blurred, TOWN, Job.SERIAL).nrmse(),
        ImageScore.registered(blurred, TOWN, Job.SERIAL).nrmse(),
        0.005);
  }
}
