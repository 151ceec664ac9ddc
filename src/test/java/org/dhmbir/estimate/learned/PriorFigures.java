package org.dhmbir.estimate.learned;

import java.awt.image.Raster;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import org.dhmbir.estimate.ReflectanceEstimator;
import org.dhmbir.estimate.paper.PaperParameters;
import org.dhmbir.estimate.paper.QggmrfStage;
import org.dhmbir.estimate.reflectance.Despeckler;
import org.dhmbir.numerics.Grids;
import org.dhmbir.optics.Aperture;
import org.dhmbir.simulate.Target;

/** Prints the tables of docs/despeckling.md. The arguments are 8-bit grey pictures of amplitude. */
public final class PriorFigures {
  private static final ReflectanceEstimator LEARNED = new LearnedDespeckler(1, 1);
  private static final ReflectanceEstimator PATCH =
      (problem, phase, job) -> Despeckler.reflectance(problem, phase, 1, job);
  private static final Map<String, ReflectanceEstimator> PRIORS = new LinkedHashMap<>();

  static {
    PRIORS.put("learned", LEARNED);
    PRIORS.put("learned, effort 3", new LearnedDespeckler(1, 3));
    PRIORS.put("patch", PATCH);
    PRIORS.put(
        "qggmrf",
        (problem, phase, job) ->
            QggmrfStage.reflectance(problem, phase, PaperParameters.defaults(), job));
  }

  private PriorFigures() {}

  public static void main(String[] pictures) throws IOException {
    System.out.println("| | " + String.join(" | ", PRIORS.keySet()) + " | Coverage |");
    if (pictures.length > 0) {
      photographs(pictures);
    }
    for (Target target : List.of(Target.BARS, Target.AIRCRAFT, Target.TOWN)) {
      target(target, 10, 1);
      target(target, 0.3, 1);
    }
    target(Target.TOWN, 10, 8);
    for (ReflectanceEstimator prior : List.of(LEARNED, PATCH)) {
      for (int looks : new int[] {1, 8}) {
        System.out.printf("| %s, %d looks |", prior == LEARNED ? "learned" : "patch", looks);
        for (int side = 1; side <= 16; side *= 2) {
          System.out.printf(Locale.ROOT, " %.1f |", leastContrast(prior, side, looks));
        }
        System.out.println();
      }
    }
  }

  private static void photographs(String[] files) throws IOException {
    List<float[][]> scenes = new ArrayList<>();
    List<Speckled> data = new ArrayList<>();
    for (String file : files) {
      Raster grey = ImageIO.read(new File(file)).getRaster();
      float[][] scene = new float[grey.getHeight()][grey.getWidth()];
      for (int y = 0; y < scene.length; y++) {
        for (int x = 0; x < scene[y].length; x++) {
          scene[y][x] = (float) Math.pow(grey.getSample(x, y, 0), 2);
        }
      }
      Aperture full = Aperture.full(grey.getWidth(), grey.getHeight());
      data.add(new Speckled(scene, full, 0.01, 1, scenes.size()));
      scenes.add(scene);
    }
    StringBuilder psnr = new StringBuilder("| Photographs, PSNR |");
    StringBuilder nrmse = new StringBuilder("| Photographs |");
    for (ReflectanceEstimator prior : PRIORS.values()) {
      double decibels = 0;
      double error = 0;
      for (int i = 0; i < files.length; i++) {
        float[][] estimate = data.get(i).reflectance(prior);
        decibels += psnr(estimate, scenes.get(i)) / files.length;
        error += data.get(i).nrmse(estimate) / files.length;
      }
      psnr.append(String.format(Locale.ROOT, " %.2f |", decibels));
      nrmse.append(String.format(Locale.ROOT, " %.3f |", error));
    }
    System.out.println(psnr + " |");
    System.out.print(nrmse);
    data.forEach(each -> System.out.printf(Locale.ROOT, " %.0f", 100 * each.coverage(LEARNED)));
    System.out.println(" % |");
  }

  private static double psnr(float[][] estimate, float[][] scene) {
    float[][] error = new float[scene.length][scene[0].length];
    for (int y = 0; y < scene.length; y++) {
      for (int x = 0; x < scene[y].length; x++) {
        error[y][x] = (float) Math.pow(Math.sqrt(estimate[y][x]) - Math.sqrt(scene[y][x]), 2);
      }
    }
    return 10 * Math.log10(255 * 255 / Grids.mean(error));
  }

  private static void target(Target target, double snr, int looks) {
    Speckled data = Speckled.round(target.draw(256, 256), snr, looks, 1);
    ToDoubleFunction<ReflectanceEstimator> error = prior -> data.nrmse(data.reflectance(prior));
    System.out.printf(Locale.ROOT, "| %s, SNR %s, %d looks |", target, snr, looks);
    PRIORS.values().forEach(p -> System.out.printf(Locale.ROOT, " %.3f |", error.applyAsDouble(p)));
    System.out.printf(Locale.ROOT, " %.0f %% |%n", 100 * data.coverage(LEARNED));
  }

  /** The contrast at which squares keep half of their excess, by bisection of log(contrast − 1). */
  private static double leastContrast(ReflectanceEstimator prior, int side, int looks) {
    double low = Math.log(0.05);
    double high = Math.log(1000);
    while (high - low > 0.05) {
      double middle = (low + high) / 2;
      if (Speckled.keptShare(prior, side, 1 + Math.exp(middle), looks) < 0.5) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return 1 + Math.exp((low + high) / 2);
  }
}
