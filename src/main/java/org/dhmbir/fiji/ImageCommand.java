package org.dhmbir.fiji;

import ij.ImagePlus;
import java.util.Map;
import org.dhmbir.Settings;
import org.dhmbir.control.Internal;
import org.scijava.plugin.Parameter;

/** A command that works on one image, which may be a spectrum that stands for its camera frame. */
@Internal
public abstract class ImageCommand extends Operation {
  @Parameter(label = "Image")
  ImagePlus image;

  @Parameter(label = "Settings", required = false, persist = false)
  Settings settings = Settings.defaults();

  ImageCommand() {}

  /** The image that holds the data. */
  final ImagePlus source() {
    return Spectrum.sourceOf(image);
  }

  @Override
  Field adapt(Field field) {
    return field.key().equals("sideband")
        ? field.or(Field.ROI, "roi takes the rectangle on an open spectrum.")
        : field;
  }

  @Override
  void resolve(Map<String, String> values) {
    values.computeIfPresent("sideband", (key, text) -> Spectrum.resolve(text.strip(), image));
  }
}
