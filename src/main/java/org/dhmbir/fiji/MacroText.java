package org.dhmbir.fiji;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.dhmbir.control.InputException;

/**
 * The options of a macro's {@code run} call: {@code key=value}, {@code key=[a value]}, {@code
 * key='a value'}, {@code key=&variable} and bare flags. ImageJ's own parser searches for each key
 * in the whole string, so it overlooks typing errors and finds keys inside file names.
 */
final class MacroText {
  private final String text;
  private final UnaryOperator<String> variables;
  private int position;

  private MacroText(String text, UnaryOperator<String> variables) {
    this.text = text;
    this.variables = variables;
  }

  /** The values by key, in order; {@code variables} gives the value of {@code &name}. */
  static Map<String, String> parse(String text, UnaryOperator<String> variables) {
    return new MacroText(text, variables).pairs();
  }

  /** The text that parses back to these values, whatever characters they hold. */
  static String format(Map<String, String> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + quoted(entry.getValue()))
        .collect(Collectors.joining(" "));
  }

  private static String quoted(String value) {
    if (value.matches("[^\\s\\['&][^\\s]*") && value.chars().noneMatch(Character::isWhitespace)) {
      return value;
    }
    String bracketed = "[" + value + "]";
    return closingBracket(bracketed, 0) == bracketed.length() - 1
        ? bracketed
        : "'" + value.replace("'", "''") + "'";
  }

  private Map<String, String> pairs() {
    Map<String, String> values = new LinkedHashMap<>();
    while (position < text.length()) {
      if (atGap()) {
        position++;
        continue;
      }
      int start = position;
      while (!atGap() && !at('=')) {
        position++;
      }
      String key = text.substring(start, position).toLowerCase(Locale.ROOT);
      if (key.isEmpty()) {
        throw new InputException("the options have a space before \"=\"; write key=value");
      }
      if (values.put(key, skip('=') ? value(key) : "true") != null) {
        throw new InputException(key + " is given twice; give it once");
      }
    }
    return values;
  }

  private String value(String key) {
    if (!at('[') && !at('\'')) {
      int start = position;
      while (!atGap()) {
        position++;
      }
      String word = text.substring(start, position);
      return word.startsWith("&") ? variables.apply(word.substring(1)) : word;
    }
    String value = at('[') ? inBrackets(key) : inQuotes(key);
    if (!atGap()) {
      throw new InputException(
          key + " goes on after its closing mark; put the whole value in [ ] or ' '");
    }
    return value;
  }

  private String inBrackets(String key) {
    int end = closingBracket(text, position);
    if (end < 0) {
      throw new InputException(key + " lacks its closing ]");
    }
    String value = text.substring(position + 1, end);
    position = end + 1;
    return value;
  }

  /** A quote inside quotes is written twice. */
  private String inQuotes(String key) {
    StringBuilder value = new StringBuilder();
    position++;
    while (position < text.length()) {
      char next = text.charAt(position++);
      if (next == '\'' && !skip('\'')) {
        return value.toString();
      }
      value.append(next);
    }
    throw new InputException(key + " lacks its closing '");
  }

  private static int closingBracket(String text, int opening) {
    int depth = 0;
    for (int i = opening; i < text.length(); i++) {
      if (text.charAt(i) == '[') {
        depth++;
      } else if (text.charAt(i) == ']' && --depth == 0) {
        return i;
      }
    }
    return -1;
  }

  private boolean atGap() {
    return position == text.length() || Character.isWhitespace(text.charAt(position));
  }

  private boolean at(char wanted) {
    return position < text.length() && text.charAt(position) == wanted;
  }

  private boolean skip(char wanted) {
    boolean found = at(wanted);
    if (found) {
      position++;
    }
    return found;
  }
}
