package org.dhmbir.fiji;

import ij.Prefs;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Panel;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;

/** A few lines that explain the control under the pointer, since AWT has no tool tips. */
@SuppressWarnings("serial") // Dialogs are never stored.
final class Hint extends Panel {
  private static final int LINES = 3;
  private static final int LEAST_WIDTH = 400;

  private String text = "Point at a setting to see what it does.";

  void explain(Component control, String help) {
    control.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseEntered(MouseEvent event) {
            text = help;
            repaint();
          }
        });
  }

  @Override
  public Dimension getPreferredSize() {
    int height = LINES * getFontMetrics(getFont()).getHeight();
    return new Dimension((int) (LEAST_WIDTH * Prefs.getGuiScale()), height);
  }

  @Override
  public Dimension getMinimumSize() {
    return getPreferredSize();
  }

  @Override
  public void paint(Graphics graphics) {
    FontMetrics font = graphics.getFontMetrics();
    Color ink = getForeground();
    graphics.setColor(new Color(ink.getRed(), ink.getGreen(), ink.getBlue(), 170));
    int x = 0;
    int y = font.getAscent();
    for (String word : text.split(" ", -1)) {
      if (x + font.stringWidth(word) > getWidth()) {
        x = 0;
        y += font.getHeight();
      }
      graphics.drawString(word, x, y);
      x += font.stringWidth(word + " ");
    }
  }
}
