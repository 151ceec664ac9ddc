package org.dhmbir.diagnose;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One warning a topic for several frames: the first, with the number of frames that have one. */
public final class WarningTally {
  private final Map<String, Topic> topics = new LinkedHashMap<>();
  private int frames;

  private record Topic(String first, int frames) {}

  /** The sum of the warnings of each frame. */
  public static List<String> of(List<List<String>> frames) {
    WarningTally tally = new WarningTally();
    frames.forEach(tally::add);
    return tally.total();
  }

  /** Takes those of the next frame. */
  public void add(List<String> warnings) {
    frames++;
    Map<String, String> own = new LinkedHashMap<>();
    warnings.forEach(warning -> own.putIfAbsent(warning.split(":", 2)[0], warning));
    own.forEach(
        (topic, warning) ->
            topics.merge(
                topic, new Topic(warning, 1), (old, one) -> new Topic(old.first, old.frames + 1)));
  }

  /** A sentence for each topic so far. */
  public List<String> total() {
    return topics.values().stream()
        .map(topic -> "%s (%s of %s frames)".formatted(topic.first, topic.frames, frames))
        .toList();
  }
}
