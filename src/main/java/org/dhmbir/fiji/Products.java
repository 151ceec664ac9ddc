package org.dhmbir.fiji;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.dhmbir.Reconstruction;
import org.dhmbir.Report;

/** Gathers the wanted images of each result into stacks. */
final class Products implements ObjIntConsumer<Reconstruction> {
  private final Map<Product, Series> stacks = new EnumMap<>(Product.class);
  private final List<Double> costs = new ArrayList<>();
  private final int count;

  /** Expects {@code count} results. */
  Products(Set<Product> wanted, int count) {
    this.count = count;
    wanted.forEach(product -> stacks.put(product, new Series(product.look)));
  }

  @Override
  public void accept(Reconstruction result, int index) {
    stacks.forEach((product, series) -> product.add(result, series));
    costs.addAll(result.costs());
    if (index == 0) {
      Series.checkRoom(count, stacks.values());
    }
  }

  /** The costs of all results, one after the other. */
  List<Double> costs() {
    return costs;
  }

  /** A new list of the images, titled, calibrated and annotated, in the order of the products. */
  List<ImagePlus> images(ImagePlus source, Report report, Info info) {
    List<ImagePlus> images = new ArrayList<>();
    stacks.forEach(
        (product, series) -> {
          ImagePlus image = series.image(Desktop.stem(source) + "-" + product.suffix);
          product.calibrate(image.getCalibration(), report, image.getWidth());
          image.getCalibration().frameInterval = source.getCalibration().frameInterval;
          image.getCalibration().setTimeUnit(source.getCalibration().getTimeUnit());
          images.add(info.attachTo(image));
        });
    return images;
  }
}
