package org.dhmbir.control;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapTest {
  @ParameterizedTest
  @CsvSource({
    "dhmbir.launcher, sh, with DHMBIR_JAVA_OPTS=-Xmx6g",
    "dhmbir.launcher, cmd, set DHMBIR_JAVA_OPTS=-Xmx6g",
    "fiji.dir, /Applications/Fiji, 6144 MB in Edit > Options > Memory & Threads",
    "sun.java.command, ij.ImageJ -batch a.ijm, Memory & Threads",
    "sun.java.command, dhmbir-cli.jar reconstruct, starting Java with -Xmx6g"
  })
  void theAdviceFitsHowJavaWasStarted(String property, String value, String expected) {
    Properties system = new Properties();
    system.setProperty(property, value);
    String advice = Heap.advice(6, system);
    assertTrue(advice.contains(expected), advice);
  }
}
