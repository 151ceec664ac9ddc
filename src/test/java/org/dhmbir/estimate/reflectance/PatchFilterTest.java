package org.dhmbir.estimate.reflectance;

import static org.dhmbir.numerics.Planes.assertClose;

import org.dhmbir.control.Job;
import org.dhmbir.numerics.Scratch;
import org.dhmbir.simulate.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatchFilterTest {
  private static float[][] plane(int width, int height, long seed) {
    return Simulated.random(width, height, seed, random -> 0.5 + random.nextDouble());
  }

  private static double at(float[][] plane, int x, int y) {
    return plane[Math.floorMod(y, plane.length)][Math.floorMod(x, plane[0].length)];
  }

  /** The definition, pixel by pixel. */
  private record Plain(Pass pass, float[][] guide, float[][] variance) {
    double patchWeight(int x, int y, int dx, int dy) {
      int side = 2 * pass.radius() + 1;
      double contrast = 0;
      for (int i = 0; i < side * side; i++) {
        int u = x + i % side - pass.radius();
        int v = y + i / side - pass.radius();
        contrast +=
            Math.pow(at(guide, u, v) - at(guide, u + dx, v + dy), 2)
                / (at(variance, u, v) + at(variance, u + dx, v + dy));
      }
      double t = Math.max(0, contrast / side / side / pass.tolerance() - pass.slack());
      return Math.pow(1 + t * t, -2);
    }

    double weight(int x, int y, int dx, int dy) {
      if (dx == 0 && dy == 0) {
        return pass.self();
      }
      double weight = 0;
      for (int i = 0; i < 9 && dx * dx + dy * dy <= pass.reach() * (pass.reach() + 0.5); i++) {
        weight += patchWeight(x + i % 3 - 1, y + i / 3 - 1, dx, dy) / 9;
      }
      return weight;
    }

    float mean(float[][] data, int x, int y) {
      double sum = 0;
      double total = 0;
      for (int dy = -pass.reach(); dy <= pass.reach(); dy++) {
        for (int dx = -pass.reach(); dx <= pass.reach(); dx++) {
          double weight = weight(x, y, dx, dy);
          sum += weight * at(data, x + dx, y + dy);
          total += weight;
        }
      }
      return (float) (sum / total);
    }
  }

  @ParameterizedTest
  @CsvSource({"3,2", "5,1", "12,1"})
  void matchesThePlainDefinition(int reach, int radius) {
    Pass pass = new Pass(reach, radius, 0.04, 0.5, 0.8);
    Plain plain = new Plain(pass, plane(21, 16, 1), plane(21, 16, 2));
    float[][] data = plane(21, 16, 3);
    float[][] expected = new float[16][21];
    for (int y = 0; y < 16; y++) {
      for (int x = 0; x < 21; x++) {
        expected[y][x] = plain.mean(data, x, y);
      }
    }
    assertClose(
        expected,
        new PatchFilter(pass, plain.guide, plain.variance, data, new Scratch()).mean(),
        1e-5);
  }

  @Test
  void tilesLeaveNoSeam() {
    Pass pass = new Pass(4, 2, 0.04, 0.5, 0.8);
    float[][] guide = plane(901, 703, 1);
    float[][] data = plane(901, 703, 2);
    float[][] tiled = new float[703][901];
    Tile.forEach(
        data,
        pass.margin(),
        new Scratch(),
        Job.SERIAL,
        tile ->
            tile.paste(
                new PatchFilter(
                        pass, tile.cut(guide), tile.cut(guide), tile.cut(data), tile.scratch())
                    .mean(),
                tiled));
    assertClose(new PatchFilter(pass, guide, guide, data, new Scratch()).mean(), tiled, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"16,16", "37,50"})
  void blocksPassNoiselessDataThrough(int width, int height) {
    // With a pilot of little contrast a block's weight is 1, and without speckle every gain is.
    float[][] pilot = Simulated.random(width, height, 1, random -> 10 + random.nextDouble());
    float[][] data = Simulated.random(width, height, 2, random -> 10 + random.nextDouble());
    assertClose(
        data, new BlockWiener(width, height, new Scratch()).filter(data, pilot, 1e-20f), 1e-3);
  }
}
