package org.dhmbir.fiji;

import java.util.List;

/** The page behind a dialog's Help button, written from the fields themselves. */
final class Help {
  private Help() {}

  static String html(Inputs inputs, List<Field> fields) {
    StringBuilder page = new StringBuilder("<html><body>");
    page.append("<h2>").append(escape(inputs.title())).append("</h2>");
    page.append("<p>").append(escape(inputs.description())).append("</p>");
    String heading = "";
    for (Field field : fields) {
      if (!field.section().heading.equals(heading)) {
        heading = field.section().heading;
        String button = field.section().page.title;
        page.append("<h3>").append(button.isEmpty() ? "" : button + ": ");
        page.append(escape(heading)).append("</h3>");
      }
      page.append("<p><b>").append(escape(field.label())).append(".</b> ");
      page.append(escape(field.help())).append(" <font color=gray>In a macro: <code>");
      page.append(escape(field.key() + "=" + field.fallback())).append("</code></font></p>");
    }
    return page.append("</body></html>").toString();
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
