package org.dhmbir.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dhmbir.diagnose.Interpretation;
import org.dhmbir.diagnose.Section;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.ObjectKind;

/**
 * What an input is taken for. All its frames get this one reading.
 *
 * @param object given or found
 * @param mapping for a rough object in an image plane; empty for any other
 * @param odds what the data said, whatever was given
 * @param warnings about a close call, or a setting that has no use
 * @param misfit the warning if the data contradict what was given
 * @param settled false if the data were blank, so that another frame should decide
 */
public record Recognition(
    ObjectKind object,
    Optional<PupilMapping> mapping,
    Odds odds,
    List<String> warnings,
    Optional<String> misfit,
    boolean settled) {
  /** The log odds of a smooth specimen, and of an image plane; 0 where they were not weighed. */
  public record Odds(double smooth, double image) implements Section {
    @Override
    public String key() {
      return "logOdds";
    }
  }

  /** A recording as this reading has it: in its domain, and with what the report says of it. */
  public Recording applyTo(Recording recording) {
    List<Section> sections = new ArrayList<>(recording.sections());
    mapping.ifPresent(sections::add);
    sections.add(odds);
    List<String> doubts = new ArrayList<>(recording.warnings());
    if (recording.misfit().isEmpty()) {
      misfit.ifPresent(cause -> doubts.add(0, cause));
      doubts.addAll(warnings);
    }
    return recording.in(domain()).reported(recording.misfit().or(() -> misfit), sections, doubts);
  }

  /** The reading in plain words. */
  public String describe() {
    return Interpretation.describe(domain(), object);
  }

  /** The plane of the data. A smooth specimen is refocused from where it was recorded. */
  public Domain domain() {
    return object == ObjectKind.SMOOTH || mapping.isPresent() ? Domain.IMAGE : Domain.PUPIL;
  }

  /** The same reading, with no further frame to be asked. */
  public Recognition settle() {
    return new Recognition(object, mapping, odds, warnings, misfit, true);
  }
}
