package org.dhmbir.control;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of several parts of a list of tasks, for a job array. Tasks are dealt out in turn, so that
 * neighbours, which tend to cost the same, go to different shards.
 *
 * @param number which part this is, from 1
 * @param count how many parts there are
 */
@Internal
public record Shard(int number, int count) {
  /** The whole list. */
  public static final Shard ALL = new Shard(1, 1);

  /** Checks the range. */
  public Shard {
    if (number < 1 || number > count) {
      throw new InputException(
          "shard " + number + "/" + count + " does not exist; K/N counts K from 1 to N");
    }
  }

  /** Reads {@code K/N}. */
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text.strip());
    if (!parts.matches()) {
      throw new InputException("shard must be K/N, such as 3/8, not '" + text + "'");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** The one of {@code count} shards that has the task at this index, counted from 0. */
  public static Shard of(int index, int count) {
    return new Shard(index % count + 1, count);
  }

  /** Whether the task at this index, counted from 0, belongs here. */
  public boolean owns(int index) {
    return equals(of(index, count));
  }

  /** What sets this shard's files apart from those of the others, such as {@code -3-of-8}. */
  public String suffix() {
    return "-" + number + "-of-" + count;
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}
