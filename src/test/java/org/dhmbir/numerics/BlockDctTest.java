package org.dhmbir.numerics;

import static org.dhmbir.numerics.Planes.assertClose;
import static org.dhmbir.numerics.Planes.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BlockDctTest {
  private static double basis(int k, int i) {
    return Math.sqrt((k == 0 ? 1 : 2) / 8.0) * Math.cos(Math.PI * k * (i + 0.5) / 8);
  }

  @Test
  void matchesTheSumOfCosinesAndInverts() {
    float[][][] blocks = new float[8][][];
    Arrays.setAll(blocks, y -> normal(3, 8, y));
    BlockDct dct = new BlockDct(8, 3);
    dct.analyse(blocks);
    for (int mode = 0; mode < 64; mode++) {
      double sum = 0;
      for (int i = 0; i < 64; i++) {
        sum += normal(3, 8, i / 8)[i % 8][2] * basis(mode / 8, i / 8) * basis(mode % 8, i % 8);
      }
      assertEquals(sum, blocks[mode / 8][mode % 8][2], 1e-5);
    }
    dct.synthesise(blocks);
    for (int y = 0; y < 8; y++) {
      assertClose(normal(3, 8, y), blocks[y], 1e-5);
    }
  }
}
