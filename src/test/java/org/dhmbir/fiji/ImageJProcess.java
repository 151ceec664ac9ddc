package org.dhmbir.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dhmbir.fiji.host.Checks;
import org.dhmbir.fiji.host.Host;
import org.junit.jupiter.api.DynamicTest;

/**
 * ImageJ in a process of its own, with the packaged jar in its plugins folder. Its class path has
 * the host's libraries and none of the plugin's, so a library that the jar lacks is noticed.
 */
final class ImageJProcess {
  /** Only there to end a run that hangs on a dialog. */
  private static final long PATIENCE_MINUTES = 8;

  private static final String HOST_JARS =
      "(ij|ij1-patcher|javassist|classgraph|imglib2|scijava-common|parsington"
          + "|junit-jupiter-api|junit-platform-commons|opentest4j)-\\d.*\\.jar|test-classes";

  record Outcome(int status, String output) {}

  private final Path home;
  private final List<String> classPath = new ArrayList<>();
  private String display = "";

  /** An ImageJ with Fiji 2.17's libraries, whose preferences and files go in a folder. */
  ImageJProcess(Path home) throws IOException {
    this.home = home;
    Path plugin = Path.of(System.getProperty("plugin.jar"));
    Files.createDirectories(home.resolve("plugins"));
    Files.copy(plugin, home.resolve("plugins").resolve(plugin.getFileName()));
    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> new File(entry).getName().matches(HOST_JARS))
        .forEach(classPath::add);
  }

  /** Changes to Fiji 2.18's libraries, among which is Groovy. */
  ImageJProcess newerHost() {
    classPath.removeIf(entry -> new File(entry).getName().matches("(imglib2|scijava-common)-.*"));
    classPath.add(System.getProperty("newer.host") + File.separator + "*");
    return this;
  }

  /** Changes from Fiji's headless mode to plain ImageJ on an X display. */
  ImageJProcess on(String display) {
    this.display = display;
    return this;
  }

  /** Runs a macro file as {@code -batch} does. */
  Outcome batch(Path macro, String argument) throws IOException, InterruptedException {
    return run(List.of("-batch", macro.toString(), argument));
  }

  /** Runs every check of these classes in one launch, and gives a test for each. */
  Stream<DynamicTest> check(Class<?>... suites) throws IOException, InterruptedException {
    Outcome outcome = run(Stream.of(suites).map(Class::getName).toList());
    assertEquals(0, outcome.status, outcome.output);
    List<DynamicTest> tests = new ArrayList<>();
    for (String part : outcome.output.split("(?m)^(?=" + Checks.START + ")")) {
      if (part.startsWith(Checks.START)) {
        String name = part.lines().findFirst().orElseThrow().substring(Checks.START.length());
        tests.add(dynamicTest(name, () -> assertTrue(part.contains(Checks.PASSED), part)));
      }
    }
    assertFalse(tests.isEmpty(), outcome.output);
    return tests.stream();
  }

  private Outcome run(List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
    command.add("--add-opens=java.base/java.lang=ALL-UNNAMED");
    command.add("-XX:+UseSerialGC");
    command.add("-Djava.awt.headless=" + display.isEmpty());
    command.add("-Duser.home=" + home);
    command.add("-Dplugins.dir=" + home);
    // Commas for decimal points must not reach a recorded macro.
    command.addAll(List.of("-Duser.language=de", "-Duser.country=DE"));
    command.add(Host.class.getName());
    command.addAll(arguments);
    Path log = Files.createTempFile(home, "imagej", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().put("DISPLAY", display);
    Process process = builder.start();
    try {
      boolean ended = process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
      String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      assertTrue(ended, "ImageJ hangs after: " + output);
      return new Outcome(process.exitValue(), output);
    } finally {
      process.destroyForcibly();
    }
  }
}
