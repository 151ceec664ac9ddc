package org.dhmbir.simulate;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dhmbir.control.InputException;
import org.dhmbir.control.Ranges;
import org.dhmbir.optics.Zernike;

/**
 * The phase error of a simulation: turbulence plus the optics' own errors.
 *
 * @param dOverR0 the strength of the turbulence; 0 for none
 * @param screen how the turbulence is drawn
 * @param wind how far the turbulence moves toward +x in each frame, in field samples
 * @param zernike RMS radians by Noll's index, from 4 (defocus) up
 * @param steps the standard deviation of the hexagonal segments' pistons, in radians
 * @param path where the turbulence lies, from the pupil outwards
 */
public record Aberration(
    double dOverR0,
    Screen screen,
    double wind,
    Map<Integer, Double> zernike,
    double steps,
    List<Layer> path) {
  /** The bound on each of its numbers, far beyond what a frame can sample. */
  public static final double MOST = 1000;

  /** The ways to draw turbulence. */
  public enum Screen {
    /** With subharmonics, so that it has Kolmogorov's structure function at every distance. */
    KOLMOGOROV,
    /** The paper's: one FFT the size of the frame, which is periodic and short of low orders. */
    PERIODIC
  }

  /** Throws {@link InputException} for a value that is out of range. */
  public Aberration {
    Ranges.check("d-over-r0", dOverR0, 0, MOST);
    Ranges.check("wind", wind, -MOST, MOST);
    Ranges.check("steps", steps, 0, MOST);
    path = List.copyOf(path);
    zernike = Collections.unmodifiableMap(new TreeMap<>(zernike));
    zernike.forEach(
        (index, radians) -> {
          Ranges.check("a zernike index", index, 4, Zernike.count(Zernike.HIGHEST_ORDER));
          Ranges.check("zernike mode " + index, radians, -MOST, MOST);
        });
  }

  /** An error that lies wholly in the pupil. */
  public Aberration(
      double dOverR0, Screen screen, double wind, Map<Integer, Double> zernike, double steps) {
    this(dOverR0, screen, wind, zernike, steps, Layer.AT_PUPIL);
  }

  /** The same error with its turbulence spread over these layers. */
  public Aberration along(List<Layer> layers) {
    return new Aberration(dOverR0, screen, wind, zernike, steps, layers);
  }

  /** The layers of turbulence that make the error vary across the view. */
  public List<Layer> beyondPupil() {
    return path.stream().filter(layer -> layer.shear() > 0 && dOverR0 > 0).toList();
  }

  /** D/r0 of the turbulence in the pupil alone. */
  double dOverR0AtPupil() {
    double share =
        path.stream().filter(layer -> layer.shear() == 0).mapToDouble(Layer::share).sum();
    return dOverR0 * Math.pow(share, 0.6);
  }

  /** Still Kolmogorov turbulence and nothing else. */
  public static Aberration turbulence(double dOverR0) {
    return new Aberration(dOverR0, Screen.KOLMOGOROV, 0, Map.of(), 0);
  }

  /** Reads modes written as "4=2.5,7=-1"; a blank text holds none. */
  public static Map<Integer, Double> parseZernike(String text) {
    Map<Integer, Double> modes = new TreeMap<>();
    String problem = "zernike is \"" + text + "\"; give each Noll index once, as in 4=2.5,7=-1";
    for (String term : text.isBlank() ? new String[0] : text.split(",", -1)) {
      String[] parts = term.split("=", -1);
      try {
        if (parts.length != 2
            || modes.put(Integer.valueOf(parts[0].strip()), Double.valueOf(parts[1])) != null) {
          throw new InputException(problem);
        }
      } catch (NumberFormatException e) {
        throw new InputException(problem, e);
      }
    }
    return modes;
  }
}
