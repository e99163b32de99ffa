package io.maas.benchmarks.compare;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws each solver's proven gap against time, with a dot where its process ended. */
final class GapChart {
  /** A closed gap has no place on a logarithmic axis, so it is drawn this far under the target. */
  private static final double FLOOR = 0.1;

  private static final double LEAST_TARGET = 1e-6;

  /** Okabe and Ito's, which color-blind readers can tell apart. */
  private static final List<Color> COLORS =
      List.of(new Color(0x0072B2), new Color(0xE69F00), new Color(0x009E73), new Color(0xCC79A7));

  private GapChart() {}

  static void draw(String title, List<Run> runs, double target, Path file) throws IOException {
    XYChart chart = emptyChart(title);
    double shownTarget = Math.max(target, LEAST_TARGET);
    for (int i = 0; i < runs.size(); i++) {
      addRun(chart, runs.get(i), FLOOR * shownTarget, COLORS.get(i));
    }
    double first =
        chart.getSeriesMap().values().stream().mapToDouble(XYSeries::getXMin).min().orElseThrow();
    double last = runs.stream().mapToDouble(Run::seconds).max().orElseThrow();
    double[] span = {
      Math.pow(10, Math.floor(Math.log10(first))), Math.pow(10, Math.ceil(Math.log10(last)))
    };
    chart
        .addSeries("target", span, new double[] {100 * shownTarget, 100 * shownTarget})
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(Color.GRAY)
        .setLineWidth(1);
    chart.getStyler().setYAxisMin(100 * FLOOR * shownTarget).setYAxisMax(100.0);
    VectorGraphicsEncoder.saveVectorGraphic(
        chart, file.toString(), VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
  }

  private static XYChart emptyChart(String title) {
    XYChart chart =
        new XYChartBuilder()
            .width(800)
            .height(480)
            .title(title)
            .xAxisTitle("seconds since the process started")
            .yAxisTitle("proven gap, %")
            .build();
    XYStyler style = chart.getStyler();
    style.setXAxisLogarithmic(true).setYAxisLogarithmic(true);
    style.setXAxisDecimalPattern("0.###").setYAxisDecimalPattern("0.#####");
    style.setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE).setMarkerSize(10);
    style
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal);
    return chart;
  }

  private static void addRun(XYChart chart, Run run, double floor, Color color) {
    List<Run.Point> points = new ArrayList<>(run.history());
    Run.Point end = new Run.Point(run.seconds(), Double.isNaN(run.gap()) ? 1 : run.gap());
    points.add(end);
    XYSeries line = addPoints(chart, run.solver() + " so far", points, floor);
    line.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step);
    line.setMarker(SeriesMarkers.NONE).setLineColor(color).setShowInLegend(false);
    XYSeries dot =
        addPoints(
            chart,
            run.solver() + (Double.isNaN(run.gap()) ? " (no answer)" : ""),
            List.of(end),
            floor);
    dot.setMarker(SeriesMarkers.CIRCLE).setMarkerColor(color).setLineColor(color);
  }

  private static XYSeries addPoints(
      XYChart chart, String name, List<Run.Point> points, double floor) {
    return chart.addSeries(
        name,
        points.stream().mapToDouble(Run.Point::seconds).toArray(),
        points.stream()
            .mapToDouble(point -> 100 * Math.min(1, Math.max(floor, point.gap())))
            .toArray());
  }
}
