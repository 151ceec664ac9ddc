package org.dhmbir.study;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.dhmbir.Settings.Method;
import org.dhmbir.study.Results.Cell;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The curves of the paper's Fig. 8, and a map of the Strehl ratio for each method. */
final class Charts {
  private static final int WIDTH = 380;
  private static final int HEIGHT = 320;

  /** Room for one two-digit value of the map. */
  private static final int CELL = 44;

  /** Light enough at both ends for black figures. */
  private static final Color[] MAP_COLOURS = {
    new Color(0xf4a582), new Color(0xf7f7f7), new Color(0x4393c3)
  };

  private Charts() {}

  /** Strehl ratio above NRMSE, against SNR, with a column for each D/r0. */
  static BufferedImage curves(Results results) {
    List<BufferedImage> panels = new ArrayList<>();
    for (double strength : results.grid().strengths()) {
      XYChart chart = curves(results, strength, "Strehl ratio (dotted: limit)", Trial::strehl);
      addLimits(chart, results, strength);
      chart.setTitle("D/r0 = " + Text.of(strength));
      panels.add(draw(chart));
    }
    for (double strength : results.grid().strengths()) {
      XYChart chart = curves(results, strength, "NRMSE", Trial::nrmse);
      chart.getStyler().setLegendVisible(true);
      chart.getStyler().setLegendPosition(Styler.LegendPosition.InsideSW);
      panels.add(draw(chart));
    }
    return tile(panels, results.grid().strengths().size());
  }

  /** The mean Strehl ratio over D/r0 and SNR, with the methods one below the other. */
  static BufferedImage map(Results results) {
    Grid grid = results.grid();
    List<BufferedImage> panels = new ArrayList<>();
    for (Method method : grid.methods()) {
      List<Number[]> values = new ArrayList<>();
      for (int row = 0; row < grid.strengths().size(); row++) {
        for (Cell cell : results.curve(method, grid.strengths().get(row))) {
          double mean = cell.statistics(Trial::strehl).getMean();
          values.add(new Number[] {grid.snrs().indexOf(cell.snr()), row, mean});
        }
      }
      if (values.isEmpty()) {
        continue;
      }
      HeatMapChart chart =
          new HeatMapChart(
              Math.max(WIDTH, 100 + CELL * grid.snrs().size()),
              120 + CELL * grid.strengths().size(),
              Styler.ChartTheme.XChart);
      chart.setTitle("Strehl ratio: " + Text.of(method));
      chart.setXAxisTitle("SNR");
      chart.setYAxisTitle("D/r0");
      plain(chart.getStyler());
      chart.getStyler().setPlotContentSize(1);
      chart.getStyler().setRangeColors(MAP_COLOURS).setMin(0).setMax(1).setShowValue(true);
      chart.getStyler().setHeatMapValueDecimalPattern("0.00");
      chart.addSeries("Strehl ratio", labels(grid.snrs()), labels(grid.strengths()), values);
      panels.add(BitmapEncoder.getBufferedImage(chart));
    }
    return tile(panels, grid.snrs().size() * CELL < WIDTH ? panels.size() : 1);
  }

  private static XYChart curves(
      Results results, double strength, String title, ToDoubleFunction<Trial> score) {
    XYChart chart = new XYChart(WIDTH, HEIGHT);
    chart.setXAxisTitle("SNR");
    chart.setYAxisTitle(title);
    plain(chart.getStyler());
    List<Double> snrs = results.grid().snrs();
    chart.getStyler().setXAxisLogarithmic(true).setYAxisMin(0.0).setYAxisMax(1.0);
    chart.getStyler().setXAxisMin(snrs.get(0) / 1.1).setXAxisMax(snrs.get(snrs.size() - 1) * 1.1);
    chart.getStyler().setXAxisLogarithmicDecadeOnly(snrs.get(snrs.size() - 1) >= 20 * snrs.get(0));
    chart.getStyler().setXAxisDecimalPattern("0.####").setErrorBarsColorSeriesColor(true);
    chart.getStyler().setMarkerSize(6);
    for (Method method : results.grid().methods()) {
      List<Cell> cells = results.curve(method, strength);
      if (!cells.isEmpty()) {
        XYSeries series =
            chart.addSeries(
                Text.of(method),
                cells.stream().map(Cell::snr).toList(),
                cells.stream().map(cell -> cell.statistics(score).getMean()).toList(),
                cells.stream().map(cell -> cell.statistics(score).getStandardDeviation()).toList());
        series.setMarkerColor(colour(method)).setLineColor(colour(method));
      }
    }
    return chart;
  }

  private static void addLimits(XYChart chart, Results results, double strength) {
    for (Method method : results.grid().methods()) {
      List<Cell> cells = results.curve(method, strength);
      if (!cells.isEmpty()) {
        double[] ends = {chart.getStyler().getXAxisMin(), chart.getStyler().getXAxisMax()};
        double limit = cells.get(0).limit();
        chart
            .addSeries(method + " limit", ends, new double[] {limit, limit})
            .setMarker(SeriesMarkers.NONE)
            .setLineStyle(SeriesLines.DOT_DOT)
            .setLineColor(colour(method));
      }
    }
  }

  private static void plain(AxesChartStyler style) {
    style.setLocale(Locale.ROOT);
    style.setPlotGridLinesColor(new Color(0xe8e8e8));
    style.setChartBackgroundColor(Color.WHITE).setLegendVisible(false);
  }

  /** From Okabe and Ito's palette, which readers with any colour vision can tell apart. */
  private static Color colour(Method method) {
    return switch (method) {
      case MBIR -> new Color(0x009e73);
      case PAPER -> new Color(0x0072b2);
      case SHARPENING -> new Color(0xd55e00);
    };
  }

  private static List<String> labels(List<Double> values) {
    return values.stream().map(Text::of).toList();
  }

  /** A chart without curves, as in an unfinished study, is left blank. */
  private static BufferedImage draw(XYChart chart) {
    return chart.getSeriesMap().isEmpty()
        ? Montage.blank(WIDTH, HEIGHT)
        : BitmapEncoder.getBufferedImage(chart);
  }

  private static BufferedImage tile(List<BufferedImage> panels, int columns) {
    int width = panels.get(0).getWidth();
    int height = panels.get(0).getHeight();
    BufferedImage sheet = Montage.blank(columns * width, panels.size() / columns * height);
    Graphics2D graphics = sheet.createGraphics();
    for (int i = 0; i < panels.size(); i++) {
      graphics.drawImage(panels.get(i), i % columns * width, i / columns * height, null);
    }
    graphics.dispose();
    return sheet;
  }
}
