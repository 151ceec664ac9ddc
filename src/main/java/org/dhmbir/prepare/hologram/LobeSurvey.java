package org.dhmbir.prepare.hologram;

import java.util.List;
import java.util.stream.IntStream;
import org.dhmbir.numerics.Rows;
import org.dhmbir.optics.FrameSize;
import org.dhmbir.optics.Sideband;

/**
 * The lobes of a frame's spectrum, and which of them can be sidebands. A rough object has no
 * carrier peak, so the search is for smoothed energy that a saddle parts from the zero order,
 * wherever it lies and however it wraps.
 */
final class LobeSurvey {
  /** Smoothing in cells where one cell's does not do: for dim frames, and for bare peaks. */
  private static final double[] RETRIES = {2.5, 0};

  /** A lobe is a bare peak if one cell has this share of it; a peak between cells fills four. */
  private static final double BARE_PEAK = 0.15;

  /** Pickup and JPEG blocks modulate a frame by up to 1 %; recorded carriers by 10 % or more. */
  private static final double FAINTEST_VISIBILITY = 0.03;

  /** Twin lobes with this share of all that the frame shows are its subject, however faint. */
  private static final double DOMINANT = 0.3;

  /** A lobe stands on the noise if its saddle is below this many times the floor. */
  private static final double ON_NOISE = 2;

  /** A lobe on this share of the cells is no detail of a picture's spectrum, however dim. */
  private static final double BROAD = 0.01;

  // The least shares of a smaller lobe: on the noise, on the zero order, and as a bare peak there.
  // Recorded pictures reach 0.0001, 0.006 and 0.03; recorded carriers have 0.3 or more.
  private static final double SHARE_ON_NOISE = 0.002;
  private static final double SHARE_ON_HALO = 0.03;
  private static final double PEAK_SHARE_ON_HALO = 0.1;

  final PowerSpectrum power;
  final PowerMap map;

  /** All lobes, twins included, the heaviest first. */
  final List<Lobe> lobes;

  /** The variance of the frame above the noise. */
  private final double detail;

  private final double light;

  /**
   * Surveys a spectrum, or the middle of one.
   *
   * @param light the frame's mean, in the units that the spectrum has
   */
  LobeSurvey(PowerSpectrum power, FrameSize frame, double light) {
    this.power = power;
    this.light = light;
    PowerMap survey = new PowerMap(power.bins, frame, power.looks, 1);
    List<Lobe> found = Lobe.all(survey);
    for (double smoothing : RETRIES) {
      if (found.isEmpty() || (smoothing > 0 && found.get(0).isFaint(survey))) {
        PowerMap other = new PowerMap(power.bins, frame, power.looks, smoothing);
        List<Lobe> others = Lobe.all(other);
        if (!others.isEmpty()) {
          survey = other;
          found = others;
        }
      }
    }
    map = survey;
    lobes = found;
    detail = Math.max(0, Rows.sum(map.raw) / map.raw.length - map.floor);
  }

  /**
   * The lobes from the first on that is neither pickup nor part of a picture's own spectrum.
   * Lighter ones may be parts of its object.
   */
  List<Lobe> sidebands() {
    return lobes.stream().filter(lobe -> !isPickup(lobe)).dropWhile(this::isTexture).toList();
  }

  /** The share of the frame's detail that a lobe and its twin hold. */
  double share(Lobe lobe) {
    return 2 * lobe.variance(map) / detail;
  }

  private boolean isPickup(Lobe lobe) {
    return lobe.peakShare(map) > BARE_PEAK
        && 2 * Math.sqrt(lobe.variance(map)) < FAINTEST_VISIBILITY * light
        && share(lobe) < DOMINANT;
  }

  private boolean isTexture(Lobe lobe) {
    if (lobe.saddle < ON_NOISE * map.floor) {
      return lobe.cells.length < BROAD * map.raw.length && share(lobe) < SHARE_ON_NOISE;
    }
    boolean broad = lobe.cells.length >= BROAD * map.raw.length;
    double least =
        broad
            ? SHARE_ON_NOISE
            : lobe.peakShare(map) > BARE_PEAK ? PEAK_SHARE_ON_HALO : SHARE_ON_HALO;
    return share(lobe) < least;
  }

  /** Why the frame has no sideband. */
  String cause() {
    if (detail < map.floor / 2 && lobes.isEmpty()) {
      return FrameWarnings.BLANK;
    }
    return !lobes.isEmpty() && isPickup(lobes.get(0))
        ? FrameWarnings.PICKUP
        : FrameWarnings.ON_AXIS;
  }

  /** Whether a window holds any part of a lobe or of its twin. */
  boolean touches(Sideband window, Lobe lobe) {
    int left =
        Math.floorDiv((window.x() - window.width() / 2 + map.width / 2) * map.columns, map.width);
    int top =
        Math.floorDiv((window.y() - window.height() / 2 + map.height / 2) * map.rows, map.height);
    CellBox box =
        new CellBox(
            left,
            top,
            left + window.width() * map.columns / map.width,
            top + window.height() * map.rows / map.height);
    return IntStream.of(lobe.cells)
        .anyMatch(cell -> box.contains(cell, map) || box.contains(map.twin(cell), map));
  }
}
