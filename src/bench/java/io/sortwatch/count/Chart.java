package io.sortwatch.count;

import java.util.List;
import java.util.Locale;

/** Draws time a value against Inv/n as an SVG, with both axes logarithmic. */
final class Chart {
  private static final int LEFT = 60;
  private static final int RIGHT = 640;
  private static final int TOP = 44;
  private static final int BOTTOM = 400;
  private static final int LOWEST_X = -2;
  private static final int HIGHEST_X = 6;
  private static final int LOWEST_Y = -1;
  private static final int HIGHEST_Y = 4;
  private static final List<String> COLOURS =
      List.of("#d55e00", "#0072b2", "#56b4e9", "#009e73", "#cc79a7", "#e69f00", "#777777");

  private final StringBuilder svg = new StringBuilder();

  private Chart() {}

  /** Takes rows of one size in order of Inv/n. */
  static String draw(List<Timings> rows, List<TimedCounter> contenders) {
    Chart chart = new Chart();
    chart.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 820 456' width='820'"
            + " font-family='sans-serif' font-size='13' fill='#222'>");
    chart.add("<rect width='820' height='456' fill='white'/>");
    chart.add(
        "<text x='%d' y='24' font-size='15' font-weight='bold'>"
            + "Nanoseconds a value, n = %,d (lower is better)</text>",
        LEFT, rows.get(0).n());
    chart.axes();
    for (int i = 0; i < contenders.size(); i++) {
      chart.series(rows, contenders.get(i), i);
    }
    chart.add("</svg>");
    return chart.svg.toString();
  }

  private void axes() {
    for (int power = LOWEST_X; power <= HIGHEST_X; power++) {
      double x = x(Math.pow(10, power));
      add("<path d='M%.1f %dV%d' stroke='#e4e4e4'/>", x, TOP, BOTTOM);
      add("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x, BOTTOM + 18, tick(power));
    }
    for (int power = LOWEST_Y; power <= HIGHEST_Y; power++) {
      double y = y(Math.pow(10, power));
      add("<path d='M%d %.1fH%d' stroke='#e4e4e4'/>", LEFT, y, RIGHT);
      add("<text x='%d' y='%.1f' text-anchor='end'>%s</text>", LEFT - 8, y + 4, tick(power));
    }
    add(
        "<text x='%d' y='%d' text-anchor='middle'>Inv/n of simulated input</text>",
        (LEFT + RIGHT) / 2, BOTTOM + 42);
  }

  private void series(List<Timings> rows, TimedCounter contender, int index) {
    StringBuilder points = new StringBuilder();
    for (Timings row : rows) {
      points.append(
          String.format(Locale.ROOT, "%.1f,%.1f ", x(row.invPerN()), y(row.nanos(contender))));
    }
    String stroke =
        String.format(
            Locale.ROOT,
            "fill='none' stroke='%s' stroke-width='%s'",
            COLOURS.get(index % COLOURS.size()),
            contender == TimedCounter.FAST ? "3.5" : "1.8");
    add("<polyline points='%s' %s/>", points.toString().strip(), stroke);
    int y = TOP + 12 + 22 * index;
    add("<path d='M%d %dh22' %s/>", RIGHT + 14, y, stroke);
    add("<text x='%d' y='%d'>%s</text>", RIGHT + 42, y + 4, contender.title());
  }

  private static String tick(int power) {
    return String.format(Locale.ROOT, "%,." + Math.max(0, -power) + "f", Math.pow(10, power));
  }

  private static double x(double invPerN) {
    return LEFT + (RIGHT - LEFT) * share(invPerN, LOWEST_X, HIGHEST_X);
  }

  private static double y(double nanos) {
    return BOTTOM - (BOTTOM - TOP) * share(nanos, LOWEST_Y, HIGHEST_Y);
  }

  private static double share(double value, int lowest, int highest) {
    return Math.max(0, Math.min(1, (Math.log10(value) - lowest) / (highest - lowest)));
  }

  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
