package org.dhmbir.prepare.hologram;

import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.FrameSize;
import org.dhmbir.optics.Quadratic;

/**
 * Takes the twin and the zero order out of a window that is too wide to avoid them. Their bins keep
 * their phase and get the noise's amplitude, so that the field's noise stays white.
 */
public final class OrderFilter {
  /** A twin that covers less of the window than this holds only margin there. */
  private static final double NEGLIGIBLE = 0.02;

  /** The same for the twin as a curvature spreads it, which thins it out towards its rim. */
  private static final double NEGLIGIBLE_SPREAD = 0.15;

  /** The reference beam's own structure lies within this many cycles per pixel of zero. */
  private static final double ZERO_ORDER = 0.015;

  private final Tuning.Orders orders;
  private final FrameSize frame;

  /** The window's centre and half its sides, in cycles per pixel. */
  private final double u;

  private final double v;
  private final double halfWidth;
  private final double halfHeight;

  /** Plans for the frames of one input. */
  public OrderFilter(Tuning tuning, FrameSize frame) {
    this.frame = frame;
    orders = tuning.orders();
    u = PowerMap.wrapped((double) tuning.window().x() / frame.width());
    v = PowerMap.wrapped((double) tuning.window().y() / frame.height());
    halfWidth = 0.5 * tuning.window().width() / frame.width();
    halfHeight = 0.5 * tuning.window().height() / frame.height();
  }

  /** Whether other orders reach the window, once a curvature in camera pixels is off the frame. */
  public boolean isNeeded(Quadratic curvature) {
    if (orders == Tuning.Orders.SINGLE || twinCover(0, 0) > 0.9) {
      return false;
    }
    double skewed = Math.abs(curvature.xy()) / 2;
    double across = Math.abs(curvature.xx()) * frame.width() + skewed * frame.height();
    double down = Math.abs(curvature.yy()) * frame.height() + skewed * frame.width();
    boolean pastHalfway =
        Math.abs(u) * halfWidth + Math.abs(v) * halfHeight > 0.65 * (u * u + v * v);
    return twinCover(0, 0) > NEGLIGIBLE
        || twinCover(across / (2 * Math.PI), down / (2 * Math.PI)) > NEGLIGIBLE_SPREAD
        || (orders == Tuning.Orders.CARRIER && pastHalfway);
  }

  /** The share of the window that the twin's covers, if that grows by so much on each side. */
  private double twinCover(double across, double down) {
    double alongX = 1 + (across - Math.abs(PowerMap.wrapped(2 * u))) / (2 * halfWidth);
    double alongY = 1 + (down - Math.abs(PowerMap.wrapped(2 * v))) / (2 * halfHeight);
    return Math.max(0, Math.min(1, alongX)) * Math.max(0, Math.min(1, alongY));
  }

  /** Changes a spectrum in place, which has zero frequency at [0][0]. */
  public void applyTo(ComplexGrid spectrum) {
    float noise = (float) new SpectrumFloor(spectrum).level;
    Axis across = Axis.of(frame.width(), u, halfWidth);
    Axis down = Axis.of(frame.height(), v, halfHeight);
    boolean carrier = orders == Tuning.Orders.CARRIER;
    float core = (float) (twinCover(0, 0) > 0 ? ZERO_ORDER * ZERO_ORDER : 0);
    for (int y = 0; y < frame.height(); y++) {
      for (int x = 0; x < frame.width(); x++) {
        float own = across.own[x] + down.own[y];
        float zero = across.zero[x] + down.zero[y];
        boolean inside = across.own[x] <= across.half && down.own[y] <= down.half;
        boolean twin =
            across.twin[x] <= across.half
                && down.twin[y] <= down.half
                && (!inside || across.twin[x] + down.twin[y] < own);
        boolean halo = carrier && zero < (own > across.half ? own : own / 6);
        if (twin || halo || zero < core) {
          SpectrumFloor.lower(spectrum, x, y, noise);
        }
      }
    }
  }

  /** Squared distances along one axis: to the window's centre, the twin's, zero and its edge. */
  @SuppressWarnings("ArrayRecordComponent") // Rows are handed on, never compared.
  private record Axis(float[] own, float[] twin, float[] zero, float half) {
    static Axis of(int bins, double centre, double half) {
      return new Axis(to(centre, bins), to(-centre, bins), to(0, bins), (float) (half * half));
    }

    private static float[] to(double frequency, int bins) {
      float[] squares = new float[bins];
      for (int i = 0; i < bins; i++) {
        double distance = PowerMap.wrapped((double) i / bins - frequency);
        squares[i] = (float) (distance * distance);
      }
      return squares;
    }
  }
}
