package org.dhmbir.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.Macro;
import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.dhmbir.control.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MacroTextTest {
  private static final String AWKWARD = "ab =[]'\"\\&;()/*\t\né\u2003光";

  private static Map<String, String> parse(String text) {
    return MacroText.parse(text, name -> "value of " + name);
  }

  private static String awkwardText(Random random, int longest) {
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(longest + 1), 0, AWKWARD.length())
        .forEach(i -> text.append(AWKWARD.charAt(i)));
    return text.toString();
  }

  @Test
  void readsEveryFormOfValue() {
    assertEquals(
        Map.of("a", "1", "b", "x [2] y", "c", "it's ]", "d", "true", "e", "value of n", "f", ""),
        parse(" A=1 b=[x [2] y]  c='it''s ]' d e=&n f= "));
  }

  @Test
  void findsNoKeyInsideAFileName() {
    assertEquals(Map.of("file", "a method=paper.tif"), parse("file=[a method=paper.tif]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a=1 a=2|given twice",
        "a=[x|closing ]",
        "a='x|closing '",
        "a=[x]y|goes on",
        "a = 1|space before"
      })
  void refuses(String text, String reason) {
    String message = assertThrows(InputException.class, () -> parse(text)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void anyValueSurvivesRecordingAndTheMacroInterpreter() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      Map<String, String> values = new LinkedHashMap<>();
      values.put("file", awkwardText(random, 12));
      values.put("next", awkwardText(random, 3));
      String literal = '"' + Recorder.fixString(MacroText.format(values)) + '"';
      assertEquals(values, parse(new ij.macro.Interpreter().run("return " + literal + ";", "")));
    }
  }

  @Test
  void imageJReadsPlainValuesTheSameWay() {
    String text = MacroText.format(Map.of("file", "/my data/shot [1].tif"));
    assertEquals("/my data/shot [1].tif", Macro.getValue(text, "file", ""));
  }

  @Test
  void arbitraryTextIsReadOrRefused() {
    Random random = new Random(2);
    int refused = 0;
    for (int trial = 0; trial < 5000; trial++) {
      try {
        Map<String, String> values = parse(awkwardText(random, 20));
        assertEquals(values, parse(MacroText.format(values)));
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 0 && refused < 5000, "refused " + refused);
  }
}
