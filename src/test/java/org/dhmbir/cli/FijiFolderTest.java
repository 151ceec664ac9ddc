package org.dhmbir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dhmbir.DhMbir;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FijiFolderTest {
  private static final String JAR = "DH_MBIR-" + DhMbir.version() + ".jar";

  @TempDir private Path root;

  @BeforeEach
  void providePlugin() throws IOException {
    file(JAR, "new");
    System.setProperty(FijiCommand.FOLDER_PROPERTY, root.toString());
  }

  @AfterEach
  void forgetPlugin() {
    System.clearProperty(FijiCommand.FOLDER_PROPERTY);
  }

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), text);
  }

  private void fiji(String folder, String java) throws IOException {
    file(folder + "/plugins/Other_.jar", "");
    file(folder + "/java/linux64/zulu/release", "OS=\"x\"\nJAVA_VERSION=\"" + java + "\"\n");
  }

  private Run install(String folder) {
    return Run.of("fiji", "--install", root.resolve(folder));
  }

  @Test
  void refusesAFijiOnJava8AndLeavesItAlone() throws IOException {
    fiji("Fiji.app", "1.8.0_322");
    file("Old.app/plugins/Other_.jar", "");
    file("Old.app/java/macosx/zulu8/zulu-8.jdk/Contents/Home/jre/lib/rt.jar", "");
    for (String folder : new String[] {"Fiji.app", "Old.app"}) {
      Run run = install(folder);
      assertEquals(2, run.status());
      assertTrue(run.err().contains("Java 8") && run.err().contains("Fiji-Latest"), run.err());
      assertFalse(Files.exists(root.resolve(folder + "/plugins/" + JAR)));
    }
  }

  @Test
  void takesAnOldFijiThatHasGainedANewJava() throws IOException {
    fiji("Fiji.app", "1.8.0_322");
    file("Fiji.app/java/linux64/zulu21/release", "JAVA_VERSION=\"21.0.7\"");
    assertEquals(0, install("Fiji.app/plugins").status());
  }

  @Test
  void takesTheApplicationInsideAFijiForMacOs() throws IOException {
    fiji("Fiji", "21.0.7");
    file("Fiji/Fiji.app/Contents/Info.plist", "");
    assertEquals(0, install("Fiji/Fiji.app").status());
    assertTrue(Files.exists(root.resolve("Fiji/plugins/" + JAR)));
  }

  @Test
  void prefersFijiLatestToAFijiStableBesideIt() throws IOException {
    fiji("apps/Fiji", "21.0.7");
    fiji("apps/Fiji.app", "1.8.0_322");
    assertEquals(0, install("apps").status());
    assertTrue(Files.exists(root.resolve("apps/Fiji/plugins/" + JAR)));
  }

  @Test
  void removesEveryOtherCopyAndSaysSo() throws IOException {
    fiji("Fiji", "21");
    Path plain = file("Fiji/plugins/DH_MBIR.jar", "");
    Path nested = file("Fiji/plugins/Optics/DH_MBIR-1.0.0.jar", "");
    Path other = file("Fiji/plugins/DH_MBIR_Extras.jar", "");
    assertTrue(install("Fiji").out().contains("DH_MBIR.jar"));
    assertFalse(Files.exists(plain) || Files.exists(nested));
    assertTrue(Files.exists(other));
    assertEquals("new", Files.readString(root.resolve("Fiji/plugins/" + JAR)));
  }
}
