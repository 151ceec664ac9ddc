package org.dhmbir.fiji;

import ij.IJ;
import ij.gui.GUI;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Moves new windows to where they hide least. ImageJ would stack them all in one spot. */
final class Placement {
  private static final int STEP = 12;

  /** What it costs to hide a pixel of a window of this run, against one of an older window. */
  private static final double OWN_WEIGHT = 20;

  /** What a pixel of distance from the last window costs, in hidden pixels. */
  private static final double DISTANCE_WEIGHT = 4;

  private final List<Window> own = new ArrayList<>();

  /** Places windows so that {@code source} stays in view. */
  Placement(@Nullable Window source) {
    if (source != null) {
      own.add(source);
    }
  }

  /** Moves a window, if there is one. */
  void place(@Nullable Window window) {
    if (window == null || !Desktop.hasWindows()) {
      return;
    }
    Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
    Rectangle last = own.isEmpty() ? null : own.get(own.size() - 1).getBounds();
    Point wanted = last == null ? screen.getLocation() : new Point(last.x + last.width, last.y);
    Map<Rectangle, Double> obstacles = obstacles(window);
    Rectangle trial = window.getBounds();
    Point best = trial.getLocation();
    double least = Double.POSITIVE_INFINITY;
    for (trial.y = screen.y; trial.getMaxY() <= screen.getMaxY(); trial.y += STEP) {
      for (trial.x = screen.x; trial.getMaxX() <= screen.getMaxX(); trial.x += STEP) {
        double cost =
            hidden(trial, obstacles) + DISTANCE_WEIGHT * wanted.distance(trial.x, trial.y);
        if (cost < least) {
          least = cost;
          best = trial.getLocation();
        }
      }
    }
    window.setLocation(best);
    window.repaint();
    own.add(window);
  }

  private Map<Rectangle, Double> obstacles(Window moving) {
    Map<Rectangle, Double> obstacles = new LinkedHashMap<>();
    for (Frame frame : Frame.getFrames()) {
      if (frame.isShowing() && !frame.equals(moving)) {
        boolean needed = own.contains(frame) || frame.equals(IJ.getInstance());
        obstacles.merge(frame.getBounds(), needed ? OWN_WEIGHT : 1, Math::max);
      }
    }
    return obstacles;
  }

  private static double hidden(Rectangle trial, Map<Rectangle, Double> obstacles) {
    double sum = 0;
    for (Map.Entry<Rectangle, Double> obstacle : obstacles.entrySet()) {
      Rectangle shared = trial.intersection(obstacle.getKey());
      sum += shared.isEmpty() ? 0 : obstacle.getValue() * shared.width * shared.height;
    }
    return sum;
  }
}
