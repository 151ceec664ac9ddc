package org.dhmbir.study;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import org.dhmbir.Settings.Method;
import org.dhmbir.study.Results.Cell;

/**
 * The paper's Fig. 7: a block for each D/r0, a column for each SNR, and for each method the image
 * in dB and the residual phase of the realisation with the median Strehl ratio.
 */
final class Montage {
  /** The decibels from white, the brightest pixel, down to black. */
  private static final int RANGE = 25;

  private static final int TILE = 160;
  private static final int STEP = TILE + 4;
  private static final int LEFT = 96;
  private static final int TOP = 44;
  private static final int FOOT = 24;

  private Montage() {}

  /** A trial's three pictures side by side, as they are saved for the montage. */
  static BufferedImage strip(float[][] uncorrected, float[][] image, float[][] residual) {
    int width = image[0].length;
    BufferedImage strip = new BufferedImage(3 * width, image.length, BufferedImage.TYPE_INT_RGB);
    decibels(uncorrected, strip, 0);
    decibels(image, strip, width);
    for (int y = 0; y < image.length; y++) {
      for (int x = 0; x < width; x++) {
        double level = residual[y][x] / (2 * Math.PI) + 0.5;
        strip.setRGB(2 * width + x, y, grey(Double.isNaN(level) ? 1 : level));
      }
    }
    double scale = (double) TILE / Math.max(width, image.length);
    int across = Math.max(1, (int) Math.round(scale * width));
    int down = Math.max(1, (int) Math.round(scale * image.length));
    BufferedImage small = new BufferedImage(3 * across, down, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D graphics = small.createGraphics();
    graphics.drawImage(
        strip.getScaledInstance(3 * across, down, Image.SCALE_AREA_AVERAGING), 0, 0, null);
    graphics.dispose();
    return small;
  }

  static BufferedImage of(Results results, Folder folder) {
    Grid grid = results.grid();
    int blockWidth = LEFT + STEP * grid.shownSnrs().size();
    int blockHeight = TOP + STEP * (1 + 2 * grid.methods().size());
    int across = Math.min(2, grid.strengths().size());
    int down = (grid.strengths().size() + across - 1) / across;
    BufferedImage sheet = blank(across * blockWidth, down * blockHeight + FOOT);
    Graphics2D graphics = sheet.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    graphics.setColor(Color.BLACK);
    for (int i = 0; i < grid.strengths().size(); i++) {
      Graphics2D block =
          (Graphics2D)
              graphics.create(
                  i % across * blockWidth, i / across * blockHeight, blockWidth, blockHeight);
      block(block, results, grid.strengths().get(i), folder);
      block.dispose();
    }
    graphics.drawString(
        "Black to white: -" + RANGE + " to 0 dB, and -pi to pi", 6, sheet.getHeight() - 8);
    graphics.dispose();
    return sheet;
  }

  /** Whether text can be drawn; compute nodes often lack the fonts or their libraries. */
  static boolean hasFonts() {
    try {
      return blank(1, 1).createGraphics().getFontMetrics().stringWidth("0") > 0;
    } catch (RuntimeException | LinkageError | InternalError e) {
      return false;
    }
  }

  static BufferedImage blank(int width, int height) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    graphics.dispose();
    return image;
  }

  private static void block(Graphics2D graphics, Results results, double strength, Folder folder) {
    List<Double> snrs = results.grid().shownSnrs();
    List<Method> methods = results.grid().methods();
    graphics.drawString("D/r0 = " + Text.of(strength), 6, TOP - 8);
    graphics.drawString("uncorrected", 6, TOP + TILE / 2);
    for (int column = 0; column < snrs.size(); column++) {
      graphics.drawString("SNR " + Text.of(snrs.get(column)), LEFT + column * STEP, TOP - 8);
    }
    for (int m = 0; m < methods.size(); m++) {
      int imageTop = TOP + STEP * (1 + m);
      int phaseTop = imageTop + STEP * methods.size();
      graphics.drawString(Text.of(methods.get(m)), 6, imageTop + TILE / 2);
      graphics.drawString(Text.of(methods.get(m)), 6, phaseTop + TILE / 2 - 8);
      graphics.drawString("residual", 6, phaseTop + TILE / 2 + 8);
      for (Cell cell : results.curve(methods.get(m), strength)) {
        if (snrs.contains(cell.snr())) {
          int left = LEFT + STEP * snrs.indexOf(cell.snr());
          BufferedImage strip = folder.picture(cell.median());
          if (m == 0) {
            graphics.drawImage(part(strip, 0), left, TOP, null);
          }
          graphics.drawImage(part(strip, 1), left, imageTop, null);
          graphics.drawImage(part(strip, 2), left, phaseTop, null);
          String strehl = String.format(Locale.ROOT, "%.2f", cell.median().strehl());
          graphics.drawString(strehl, left, phaseTop + 12);
        }
      }
    }
  }

  private static BufferedImage part(BufferedImage strip, int index) {
    int width = strip.getWidth() / 3;
    return strip.getSubimage(index * width, 0, width, strip.getHeight());
  }

  private static void decibels(float[][] image, BufferedImage strip, int left) {
    float largest = Float.MIN_NORMAL;
    for (float[] row : image) {
      for (float value : row) {
        largest = Math.max(largest, value);
      }
    }
    for (int y = 0; y < image.length; y++) {
      for (int x = 0; x < image[y].length; x++) {
        strip.setRGB(left + x, y, grey(1 + 10 * Math.log10(image[y][x] / largest) / RANGE));
      }
    }
  }

  private static int grey(double level) {
    return 0x010101 * (int) Math.round(255 * Math.max(0, Math.min(1, level)));
  }
}
