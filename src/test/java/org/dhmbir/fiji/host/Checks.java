package org.dhmbir.fiji.host;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;

/** Runs checks inside ImageJ and prints their outcomes, because a launch for each would be slow. */
public final class Checks {
  /** Opens the output of a check, whose name follows. */
  public static final String START = "== check ";

  /** Is in the output of a check that passed. */
  public static final String PASSED = "== passed";

  /** Marks a static method as a check. It starts with no image open and no Results. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Check {}

  private Checks() {}

  static void runAll(String[] suites) throws ReflectiveOperationException {
    if (GraphicsEnvironment.isHeadless()) {
      IJ.run("Close All");
    } else {
      new ImageJ(ImageJ.EMBEDDED);
    }
    for (String suite : suites) {
      Method[] methods = Class.forName(suite).getDeclaredMethods();
      Arrays.sort(methods, Comparator.comparing(Method::getName));
      for (Method method : methods) {
        if (method.isAnnotationPresent(Check.class)
            && method.getName().matches(System.getProperty("checks", ".*"))) {
          run(method);
        }
      }
    }
  }

  private static void run(Method check) throws IllegalAccessException {
    System.out.println(START + check.getName());
    long start = System.nanoTime();
    try {
      check.invoke(null);
      System.out.println(PASSED + " in " + (System.nanoTime() - start) / 1_000_000 + " ms");
    } catch (InvocationTargetException e) {
      e.getCause().printStackTrace(System.out);
    }
    Dialogs.closeAll();
    closeImages();
    ResultsTable.getResultsTable().reset();
  }

  static void closeImages() {
    WindowManager.setTempCurrentImage(null);
    int[] ids = WindowManager.getIDList();
    for (int i = 0; ids != null && i < ids.length; i++) {
      ImagePlus image = WindowManager.getImage(ids[i]);
      image.changes = false;
      image.close();
      Interpreter.removeBatchModeImage(image);
    }
  }
}
