package org.dhmbir.fiji;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.FloatProcessor;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.Optional;
import org.dhmbir.Demodulation;
import org.dhmbir.Window;
import org.dhmbir.control.InputException;

/**
 * A camera frame's centred spectrum as an image, whose rectangular selection is a sideband: the one
 * that Demodulate shows, or the one of Process › FFT.
 *
 * @param image the spectrum
 * @param frame the image that it is the spectrum of
 */
record Spectrum(ImagePlus image, ImagePlus frame) {
  private static final String FRAME = "dhmbir.frame";
  private static final String IMAGEJ_PREFIX = "FFT of ";

  /** A new image of a spectrum, with the window marked. */
  static Spectrum of(ImagePlus frame, Demodulation demodulation) {
    FloatProcessor plane = Planes.processor(demodulation.spectrum());
    Look.GREY.apply(plane);
    ImagePlus image = new ImagePlus(Desktop.stem(frame) + "-spectrum", plane);
    image.setProperty(FRAME, frame);
    image.getCalibration().xOrigin = Math.floorDiv(plane.getWidth(), 2);
    image.getCalibration().yOrigin = Math.floorDiv(plane.getHeight(), 2);
    image.getCalibration().setValueUnit("dB");
    Spectrum spectrum = new Spectrum(image, frame);
    spectrum.select(demodulation.window());
    return spectrum;
  }

  /** The image as a spectrum, if it is one. */
  static Optional<Spectrum> in(ImagePlus image) {
    Object frame = image.getProperty(FRAME);
    if (frame == null && image.getProperty("FHT") != null) {
      frame = Desktop.window(image.getTitle().replaceFirst("^" + IMAGEJ_PREFIX, ""));
    }
    return frame instanceof ImagePlus source
        ? Optional.of(new Spectrum(image, source))
        : Optional.empty();
  }

  /** The camera frame if the image is a spectrum, and otherwise the image. */
  static ImagePlus sourceOf(ImagePlus image) {
    ImagePlus source = in(image).map(Spectrum::frame).orElse(image);
    if (source.getProcessor() == null) {
      throw new InputException(source.getTitle() + " has been closed; open it again");
    }
    return source;
  }

  /** The sideband option as numbers if it is {@code roi}, or if a spectrum is the active image. */
  static String resolve(String sideband, ImagePlus active) {
    if (sideband.equalsIgnoreCase("auto")) {
      return in(active).flatMap(Spectrum::selection).orElse(sideband);
    } else if (!sideband.equalsIgnoreCase(Field.ROI)) {
      return sideband;
    }
    Optional<Spectrum> newest =
        Desktop.images().stream()
            .flatMap(image -> in(image).stream())
            .filter(open -> open.frame.getID() == active.getID())
            .reduce((older, newer) -> newer);
    return in(active)
        .or(() -> newest)
        .flatMap(Spectrum::selection)
        .orElseThrow(
            () ->
                new InputException(
                    "sideband needs a rectangle on the frame's spectrum; open that with DH-MBIR"
                        + " Demodulate or Process > FFT, and draw one"));
  }

  /** The selected rectangle as the sideband option takes it, in the frame's own bins. */
  Optional<String> selection() {
    Roi roi = image.getRoi();
    if (roi == null || !roi.isArea() || roi.getBounds().isEmpty()) {
      return Optional.empty();
    }
    Rectangle box = roi.getBounds();
    // ImageJ's FFT pads to a power of two, which makes its bins finer than the frame's.
    double scaleX = (double) frame.getWidth() / image.getWidth();
    double scaleY = (double) frame.getHeight() / image.getHeight();
    int x = box.x + box.width / 2 - image.getWidth() / 2;
    int y = box.y + box.height / 2 - image.getHeight() / 2;
    return Optional.of(
        String.join(
            ",",
            Long.toString(Math.round(x * scaleX)),
            Long.toString(Math.round(y * scaleY)),
            Long.toString(Math.round(box.width * scaleX)),
            Long.toString(Math.round(box.height * scaleY))));
  }

  /** Selects a window. */
  void select(Window window) {
    int left = image.getWidth() / 2 + window.x() - window.width() / 2;
    int top = image.getHeight() / 2 + window.y() - window.height() / 2;
    Rectangle box = new Rectangle(left, top, window.width(), window.height());
    outline(box);
    image.setRoi(new Roi(box));
  }

  /** Draws a window so that it outlasts a stray click, and shows where it wraps past Nyquist. */
  void outline(Rectangle box) {
    Overlay parts = new Overlay();
    Rectangle whole = new Rectangle(image.getWidth(), image.getHeight());
    for (int dy = -whole.height; dy <= whole.height; dy += whole.height) {
      for (int dx = -whole.width; dx <= whole.width; dx += whole.width) {
        Rectangle copy = new Rectangle(box.x + dx, box.y + dy, box.width, box.height);
        if (copy.intersects(whole)) {
          parts.add(new Roi(copy));
        }
      }
    }
    parts.setStrokeColor(Color.YELLOW);
    parts.selectable(false);
    image.setOverlay(parts);
  }
}
