package org.dhmbir;

import java.util.List;

/** The sentences that a report may warn with. */
final class Warnings {
  private Warnings() {}

  static List<String> summarise(List<List<String>> frames) {
    return frames.stream().flatMap(List::stream).distinct().toList();
  }
}
