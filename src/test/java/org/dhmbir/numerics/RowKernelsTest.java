package org.dhmbir.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowKernelsTest {
  @Test
  void phasorsMatchTheLibraryFunctions() {
    float[] phase = Planes.normal(5000, 1, 1)[0];
    Rows.scale(phase, 30);
    float[] cos = new float[phase.length];
    float[] sin = new float[phase.length];
    Phasors.of(phase, cos, sin);
    for (int i = 0; i < phase.length; i++) {
      // The polynomial's error, and two roundings of the phase on its way to turns.
      double tolerance = 3e-6 + 2 * Math.ulp(phase[i]);
      assertEquals(Math.cos(phase[i]), cos[i], tolerance);
      assertEquals(Math.sin(phase[i]), sin[i], tolerance);
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {1e-9f, 0.7f, 1e9f})
  void sumOfLogsHoldsOverItsWholeRange(float level) {
    float[] row = new float[103];
    double expected = 0;
    for (int i = 0; i < row.length; i++) {
      row[i] = level * (1 + i / 200f);
      expected += Math.log(row[i]);
    }
    assertEquals(expected, Rows.sumOfLogs(row), row.length * 6e-8);
  }
}
