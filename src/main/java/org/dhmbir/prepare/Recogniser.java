package org.dhmbir.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.Perceptron;
import org.dhmbir.optics.Domain;
import org.dhmbir.optics.ObjectKind;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.prepare.recognition.Evidence;

/**
 * Decides whether a recording shows a rough object or a smooth specimen, and in which plane. Two
 * fitted functions weigh the {@link Evidence}, which is sharpened only until they are sure.
 */
public final class Recogniser {
  private static final Perceptron SMOOTH = Perceptron.load(Recogniser.class, "smooth.json");
  private static final Perceptron IMAGE = Perceptron.load(Recogniser.class, "image.json");

  /** Log odds from which all further rounds are spared. */
  private static final double SURE = 4.5;

  /**
   * Log odds below which the user is told of the other reading. From them on the data contradict a
   * setting that says otherwise; 2.5 % of the simulated cases get such a call wrongly.
   */
  private static final double CLOSE = 2.2;

  private final Optional<Domain> domain;
  private final Optional<ObjectKind> object;

  /** Takes what the user has said; the rest is found. */
  public Recogniser(Optional<Domain> domain, Optional<ObjectKind> object) {
    this.domain = domain;
    this.object = object;
  }

  /** The measures of a recording. */
  public static Evidence evidence(Recording recording, Job job) {
    return new Evidence(
        recording.in(Domain.IMAGE).fields().without(Quadratic.ZERO, job),
        recording.sideband().isPresent(),
        job);
  }

  /** Reads one recording. */
  public Recognition recognise(Recording recording, Job job) {
    Evidence evidence = evidence(recording, job);
    PupilMapping flat = new PupilMapping(evidence.isCentred(), Quadratic.ZERO);
    if (recording.misfit().isPresent()) {
      return rough(flat, domain.orElse(Domain.PUPIL), new Recognition.Odds(0, 0), false);
    }
    Recognition.Odds first = weigh(evidence);
    Recognition.Odds odds = first;
    while (!isDecided(odds, evidence.round()) && evidence.sharpen()) {
      odds = weigh(evidence);
    }
    if (object.orElse(odds.smooth() > 0 ? ObjectKind.SMOOTH : ObjectKind.ROUGH)
        == ObjectKind.SMOOTH) {
      return smooth(odds);
    }
    // A small object out of focus is itself a curved wave. Taking that off turns a clear iris
    // into a picture, where taking off a reference's curvature makes the iris clearer.
    boolean spoilt = odds.image() < Math.min(SURE, first.image() - CLOSE);
    if (spoilt && (first.image() > SURE || domain.equals(Optional.of(Domain.IMAGE)))) {
      odds = new Recognition.Odds(odds.smooth(), first.image());
    }
    PupilMapping mapping =
        spoilt ? flat : new PupilMapping(evidence.isCentred(), evidence.curvature());
    Domain plane = domain.orElse(odds.image() > 0 ? Domain.IMAGE : Domain.PUPIL);
    return rough(mapping, plane, odds, odds.smooth() > 0 || evidence.hasStructure());
  }

  private static Recognition.Odds weigh(Evidence evidence) {
    double smooth = SMOOTH.apply(evidence.objectFeatures());
    double image =
        smooth > SURE || !evidence.hasStructure() ? 0 : IMAGE.apply(evidence.domainFeatures());
    return new Recognition.Odds(rounded(smooth), rounded(image));
  }

  /** An image needs the first round in any case, for the curvature of its reference. */
  private static boolean isDecided(Recognition.Odds odds, int round) {
    boolean clear = round == 0 ? odds.image() < -SURE : Math.abs(odds.image()) > CLOSE;
    return odds.smooth() > SURE || (odds.smooth() < -SURE && clear);
  }

  private static double rounded(double odds) {
    return Math.round(100 * odds) / 100.0;
  }

  private Recognition smooth(Recognition.Odds odds) {
    List<String> warnings = new ArrayList<>();
    if (object.isEmpty() && odds.smooth() < CLOSE) {
      warnings.add(closeCall("a smooth specimen", "it is grainy with speckle", "object rough"));
    }
    if (domain.equals(Optional.of(Domain.PUPIL))) {
      warnings.add(
          "unused settings: a smooth specimen is refocused from the plane in which it was recorded, so domain pupil was not used; for the speckle model give object rough");
    }
    Optional<String> misfit =
        odds.smooth() < -CLOSE
            ? Optional.of(
                "rough object: the field is speckle, which has no phase map of its own; leave out object smooth, or give object rough")
            : Optional.empty();
    return new Recognition(ObjectKind.SMOOTH, Optional.empty(), odds, warnings, misfit, true);
  }

  private Recognition rough(
      PupilMapping mapping, Domain plane, Recognition.Odds odds, boolean settled) {
    boolean image = plane == Domain.IMAGE;
    double support = image ? odds.image() : -odds.image();
    List<String> warnings = new ArrayList<>();
    if (settled && object.isEmpty() && odds.smooth() > -CLOSE) {
      warnings.add(closeCall("a rough object", "it is a microscope's specimen", "object smooth"));
    } else if (settled && support < (domain.isEmpty() ? CLOSE : 0) && support >= -CLOSE) {
      warnings.add(
          image
              ? closeCall(
                  "recorded in an image plane",
                  "the picture shows an aperture or a spectrum",
                  "domain pupil")
              : closeCall(
                  "recorded in the pupil",
                  "the picture shows an iris or a spectrum",
                  "domain image"));
    }
    Optional<String> misfit = Optional.empty();
    if (odds.smooth() > CLOSE) {
      misfit =
          Optional.of(
              "smooth specimen: the field shows no speckle, so the model of a rough object does not hold; leave out object rough, or give object smooth");
    } else if (support < -CLOSE) {
      misfit =
          Optional.of(
              image
                  ? "wrong domain: the data look like a pupil, so the picture shows the aperture and not the object; leave out domain image, or give domain pupil"
                  : "wrong domain: the data look like an image, so the picture shows the iris and not the object; leave out domain pupil, or give domain image");
    }
    return new Recognition(
        ObjectKind.ROUGH,
        image ? Optional.of(mapping) : Optional.empty(),
        odds,
        warnings,
        misfit,
        settled);
  }

  private static String closeCall(String reading, String symptom, String option) {
    return "close call: the data were taken as %s, but not clearly; if %s, give %s"
        .formatted(reading, symptom, option);
  }
}
