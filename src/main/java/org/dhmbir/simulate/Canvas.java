package org.dhmbir.simulate;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** Paints reflectances from 0 to 1. The origin is the middle, and the shorter side is 256 long. */
final class Canvas {
  private static final int SIDE = 256;

  private final BufferedImage image;
  private final Graphics2D graphics;
  private final double scale;

  Canvas(int width, int height) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    scale = (double) Math.min(width, height) / SIDE;
    graphics.translate(width / 2.0, height / 2.0);
    graphics.scale(scale, scale);
  }

  /** The distance from the middle to a corner. */
  double reach() {
    return Math.hypot(image.getWidth(), image.getHeight()) / 2 / scale;
  }

  /** Turns all that follows clockwise. */
  void turn(double degrees) {
    graphics.rotate(Math.toRadians(degrees));
  }

  /** Mirrors all that follows from left to right. */
  void mirror() {
    graphics.scale(-1, 1);
  }

  void box(double level, double left, double top, double width, double height) {
    fill(level, new Rectangle2D.Double(left, top, width, height));
  }

  void oval(double level, double x, double y, double radiusX, double radiusY) {
    fill(level, new Ellipse2D.Double(x - radiusX, y - radiusY, 2 * radiusX, 2 * radiusY));
  }

  /** Fills the outline x₀, y₀, x₁, y₁, …. */
  void polygon(double level, double... points) {
    fill(level, path(points));
  }

  /** Draws a line through x₀, y₀, x₁, y₁, …. */
  void line(double level, double width, double... points) {
    BasicStroke pen = new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
    fill(level, pen.createStrokedShape(path(points)));
  }

  /** Ends the painting. */
  float[][] finish() {
    graphics.dispose();
    float[][] plane = new float[image.getHeight()][image.getWidth()];
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; x < plane[y].length; x++) {
        plane[y][x] = (image.getRGB(x, y) & 0xff) / 255f;
      }
    }
    return plane;
  }

  private void fill(double level, Shape shape) {
    graphics.setColor(new Color((float) level, (float) level, (float) level));
    graphics.fill(shape);
  }

  private static Path2D path(double[] points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points[0], points[1]);
    for (int i = 2; i < points.length; i += 2) {
      path.lineTo(points[i], points[i + 1]);
    }
    return path;
  }
}
