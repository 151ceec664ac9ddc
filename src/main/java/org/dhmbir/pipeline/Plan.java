package org.dhmbir.pipeline;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.dhmbir.control.InputException;
import org.dhmbir.numerics.NamedImage;
import org.dhmbir.optics.Instrument;
import org.dhmbir.prepare.CameraSettings;
import org.dhmbir.prepare.pupil.PupilSettings;

/**
 * A value for every {@link Setting}, from which each step is handed the few that it needs.
 * Immutable.
 */
public final class Plan {
  /** Finds everything from the data. */
  public static final Plan DEFAULTS = new Plan(Map.of());

  private final Map<Setting<?>, Object> values;

  private Plan(Map<Setting<?>, Object> values) {
    this.values = values;
  }

  /** The value of a setting. */
  @SuppressWarnings("unchecked") // Only with() stores values, each under a setting of its type.
  public <T> T get(Setting<T> setting) {
    return (T) values.getOrDefault(setting, setting.defaultValue());
  }

  /** A copy with one value changed; one out of range gives an {@link InputException}. */
  public <T> Plan with(Setting<T> setting, T value) {
    setting.check(value);
    Map<Setting<?>, Object> changed = new HashMap<>(values);
    changed.put(setting, value);
    return new Plan(changed);
  }

  /** A copy in which the settings of that name have their defaults. */
  public Plan without(String key) {
    Map<Setting<?>, Object> changed = new HashMap<>(values);
    changed.keySet().removeIf(setting -> setting.key().equals(key));
    return new Plan(changed);
  }

  /** A copy whose aperture is an image. */
  public Plan withMask(NamedImage mask) {
    return with(Setting.APERTURE, PupilSettings.Shape.MASK).with(Setting.MASK, Optional.of(mask));
  }

  /** What concerns camera frames. */
  public CameraSettings camera() {
    return new CameraSettings(
        get(Setting.SIDEBAND),
        get(Setting.TWIN),
        get(Setting.REFERENCE),
        get(Setting.BACKGROUND),
        get(Setting.CROP),
        get(Setting.CHANNEL),
        get(Setting.FRAMES) == Setting.FrameMode.STEPS,
        get(Setting.SAMPLING));
  }

  /** What concerns the aperture and the noise. */
  public PupilSettings pupil() {
    return new PupilSettings(get(Setting.APERTURE), get(Setting.MASK), get(Setting.NOISE));
  }

  /** What concerns the calibration. */
  public Instrument instrument() {
    return new Instrument(
        get(Setting.WAVELENGTH_NM),
        get(Setting.PIXEL_UM),
        get(Setting.DISTANCE_MM),
        get(Setting.KEEP_DISTANCE));
  }
}
