package org.dhmbir.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.Roi;
import ij.gui.RoiListener;
import ij.gui.Toolbar;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dhmbir.Settings;
import org.dhmbir.Window;
import org.dhmbir.control.InputException;
import org.dhmbir.options.Options;
import org.jspecify.annotations.Nullable;

/** Shows a spectrum beside a dialog, and keeps its rectangle and the sideband field in step. */
final class SidebandPicker implements RoiListener {
  /** Room for the dialog to the right of the spectrum. */
  private static final int DIALOG_WIDTH = 520;

  private final Spectrum spectrum;
  private final Window found;
  private final Form form;

  /** The window that both sides agree on, which tells an edit from the echo of one. */
  private Optional<String> shown = Optional.empty();

  /** {@code found} is the window that {@code sideband=auto} stands for. */
  SidebandPicker(Spectrum spectrum, Window found, Form form) {
    this.spectrum = spectrum;
    this.found = found;
    this.form = form;
  }

  /** Shows both until the dialog closes; false if the user cancels. */
  boolean ask() {
    ImagePlus image = spectrum.image();
    Desktop.show(null, List.of(image));
    IJ.setTool(Toolbar.RECTANGLE);
    Rectangle bounds = image.getWindow().getBounds();
    Rectangle screen = GUI.getMaxWindowBounds(bounds.getLocation());
    int right = Math.min(bounds.x + bounds.width, screen.x + screen.width - DIALOG_WIDTH);
    int left = Math.max(screen.x, right - bounds.width);
    image.getWindow().setLocation(left, bounds.y);
    form.accompany(new Point(right, bounds.y), this::followFields);
    followFields(form.values());
    Roi.addRoiListener(this);
    try {
      return form.show();
    } finally {
      Roi.removeRoiListener(this);
      image.changes = false;
      image.close();
    }
  }

  private synchronized void followFields(Map<String, String> values) {
    Window window;
    try {
      Map<String, String> sideband = Map.of("sideband", values.getOrDefault("sideband", "auto"));
      window =
          Settings.of(Options.parse(sideband, Options.ImageSource.NONE)).sideband().orElse(found);
    } catch (InputException halfTyped) {
      return;
    }
    if (Boolean.parseBoolean(values.get("twin"))) {
      window = new Window(-window.x(), -window.y(), window.width(), window.height());
    }
    if (!shown.equals(Optional.of(window.toString())) && spectrum.image().getWindow() != null) {
      shown = Optional.of(window.toString());
      spectrum.select(window);
    }
  }

  @Override
  public synchronized void roiModified(@Nullable ImagePlus image, int event) {
    if (image == null || image.getID() != spectrum.image().getID() || event == DELETED) {
      return;
    }
    Optional<String> selection = spectrum.selection();
    if (selection.isPresent() && !selection.equals(shown)) {
      shown = selection;
      spectrum.outline(image.getRoi().getBounds());
      form.set("twin", "false");
      form.set("sideband", selection.get());
    }
  }
}
