package org.dhmbir.study;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.dhmbir.DhMbir;
import org.dhmbir.Settings;
import org.dhmbir.options.Options;
import org.dhmbir.simulate.Aberration;
import org.dhmbir.simulate.Pupil;
import org.dhmbir.simulate.Simulation;

/**
 * What all trials of a study share.
 *
 * @param scene the reflectance
 * @param pupil the aperture's shape
 * @param screen how turbulence is drawn
 * @param seed that of the first realisation; each further one adds 1
 * @param blind whether the methods must find the aperture and the noise variance themselves
 * @param settings the methods' parameters, and the threads that share the trials
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
public record Conditions(
    float[][] scene,
    Pupil pupil,
    Aberration.Screen screen,
    long seed,
    boolean blind,
    Settings settings) {

  Simulation simulation(Case data) {
    Aberration aberration = new Aberration(data.strength(), screen, 0, Map.of(), 0);
    return new Simulation(pupil, aberration, data.snr(), 1, seed + data.realisation() - 1);
  }

  /** All that decides a trial's result, by option. Settings at their defaults are left out. */
  Map<String, String> describe() {
    Map<String, String> values = new TreeMap<>(Options.format(settings.plan()));
    values.entrySet().removeAll(Options.format(Settings.defaults().plan()).entrySet());
    values.put("version", DhMbir.version());
    values.put("scene", scene[0].length + "x" + scene.length + " with checksum " + checksum());
    values.put("pupil", Text.of(pupil));
    values.put("screen", Text.of(screen));
    values.put("seed", Long.toString(seed));
    values.put("blind", Boolean.toString(blind));
    return values;
  }

  private String checksum() {
    CRC32 checksum = new CRC32();
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * scene[0].length);
    for (float[] row : scene) {
      bytes.asFloatBuffer().put(row);
      checksum.update(bytes.array());
    }
    return Long.toHexString(checksum.getValue());
  }
}
