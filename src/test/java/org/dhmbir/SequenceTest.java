package org.dhmbir;

import static org.dhmbir.Planes.SERIAL;
import static org.dhmbir.Planes.image;
import static org.dhmbir.Planes.rows;
import static org.dhmbir.Planes.strehl;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import org.dhmbir.Settings.Frames;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Monitor;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.simulate.Aberration;
import org.dhmbir.simulate.Pupil;
import org.dhmbir.simulate.Shot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceTest {
  private static final List<Shot> WINDY =
      Planes.shots(
          Pupil.CIRCLE,
          new Aberration(6, Aberration.Screen.KOLMOGOROV, 0.5, Map.of(4, 6.0), 0),
          5,
          8);

  private static List<RandomAccessibleInterval<? extends ComplexType<?>>> planes(boolean camera) {
    List<RandomAccessibleInterval<? extends ComplexType<?>>> planes = new ArrayList<>();
    WINDY.forEach(shot -> planes.add(camera ? image(shot.camera()) : image(shot.field())));
    return planes;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStreamLocksAfterADarkStartAndUsesOnlyThePast(boolean camera) {
    var frames = planes(camera);
    frames.set(0, camera ? image(Planes.noise(384, 320).re) : image(Planes.noise(96, 80)));
    Settings settings =
        (camera ? SERIAL.withSideband(new Window(96, 80, 96, 80)) : SERIAL)
            .withFrames(Frames.STREAM);
    List<Reconstruction> results = new ArrayList<>();
    Report report =
        DhMbir.reconstructAll(frames, settings, Monitor.NONE, (result, i) -> results.add(result));
    assertTrue(strehl(results.get(7), WINDY.get(7)) > 0.8);
    assertFalse(report.focused());
    assertTrue(report.frames().get(7).focused());
    assertTrue(report.warnings().get(0).endsWith("(1 of 8 frames)"), report.warnings().toString());
    try (Tracker tracker = DhMbir.stream(settings)) {
      List<Reconstruction> fed = frames.subList(0, 4).stream().map(tracker::next).toList();
      assertArrayEquals(rows(results.get(2).phase()), rows(fed.get(2).phase()));
      assertArrayEquals(rows(results.get(2).reflectance()), rows(fed.get(2).reflectance()));
    }
  }

  @Test
  void aTrackerRefusesABadFrameAndGoesOn() {
    try (Tracker tracker = DhMbir.stream(SERIAL)) {
      tracker.next(image(WINDY.get(0).field()));
      assertThrows(InputException.class, () -> tracker.next(image(Planes.noise(80, 96))));
      assertThrows(InputException.class, () -> tracker.next(image(new ComplexGrid(96, 80))));
      assertTrue(strehl(tracker.next(image(WINDY.get(1).field())), WINDY.get(1)) > 0.8);
    }
    assertThrows(
        InputException.class, () -> DhMbir.stream(SERIAL.withMethod(Settings.Method.PAPER)));
  }

  @Test
  void independentFramesShareAWindowAndIgnoreTheThreads() {
    var frames = planes(true).subList(0, 4);
    List<String> reports = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      List<Integer> order = new ArrayList<>();
      Report report =
          DhMbir.reconstructAll(
              frames, SERIAL.withThreads(threads), Monitor.NONE, (result, i) -> order.add(i));
      assertEquals(List.of(0, 1, 2, 3), order);
      assertEquals(1, report.frames().stream().map(Report::sideband).distinct().count());
      reports.add(report.toJson());
    }
    assertEquals(reports.get(0), reports.get(1));
  }

  @Test
  void looksOfCameraFramesGiveOneResult() {
    List<Shot> shots = Planes.shots(Pupil.CIRCLE, Aberration.turbulence(8), 0.7, 4);
    var frames = shots.stream().map(shot -> image(shot.camera())).toList();
    List<Reconstruction> results = new ArrayList<>();
    Report report =
        DhMbir.reconstructAll(
            frames,
            SERIAL.withFrames(Frames.LOOKS),
            Monitor.NONE,
            (result, i) -> results.add(result));
    assertEquals(1, results.size());
    assertTrue(report.focused());
    assertEquals(8, report.dOverR0(), 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aBadFrameIsNamed(int threads) {
    var frames = planes(false).subList(0, 4);
    frames.set(2, image(new ComplexGrid(96, 80)));
    InputException refusal =
        assertThrows(
            InputException.class,
            () ->
                DhMbir.reconstructAll(
                    frames, SERIAL.withThreads(threads), Monitor.NONE, (result, i) -> {}));
    assertTrue(refusal.getMessage().startsWith("frame 3: "), refusal.getMessage());
  }
}
