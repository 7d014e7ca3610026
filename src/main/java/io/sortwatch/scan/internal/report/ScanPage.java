package io.sortwatch.scan.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sortwatch.scan.internal.checks.Grace.GracePoint;
import io.sortwatch.scan.internal.checks.ScanFigures.Period;
import io.sortwatch.scan.internal.findings.Finding;
import io.sortwatch.scan.internal.findings.Plot;
import io.sortwatch.scan.internal.findings.Plot.Point;
import io.sortwatch.scan.internal.report.ReportLines.ReportLine;
import io.sortwatch.text.internal.Escaping;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reports as one HTML file that needs no network. Its text is there without scripts, which only
 * draw the charts. A content security policy lets nothing else load or run.
 */
public final class ScanPage {
  private static final int GROUPS_SHOWN = 10;
  private static final long MAX_EXACT = 1L << 52;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final StringBuilder html = new StringBuilder();

  private ScanPage() {}

  /**
   * Returns the page.
   *
   * @param runs gives the command that monitors what a report is about, or null
   * @param failures a sentence for each topic that could not be scanned
   */
  public static String of(
      List<ScanReport> reports,
      Function<ScanReport, @Nullable String> runs,
      Collection<String> failures) {
    ScanPage page = new ScanPage();
    if (reports.size() > 1) {
      page.ranking(reports);
    }
    failures.forEach(
        sentence -> page.element("p class=\"partial\"", Escaping.forTerminal(sentence)));
    reports.forEach(report -> page.report(report, runs.apply(report)));
    String script = uplot("uPlot.iife.min.js") + "\n" + resource("scan.js");
    String title = reports.size() == 1 ? reports.get(0).range().name() : reports.size() + " topics";
    return """
    <!DOCTYPE html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-%s'">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="icon" href="data:,">
    <title>Sortwatch scan: %s</title>
    <style>%s%s</style>
    </head>
    <body>
    <h1>Sortwatch scan</h1>
    %s<script>%s</script>
    </body>
    </html>
    """
        .formatted(
            sha256(script),
            Escaping.forHtml(Escaping.forTerminal(title)),
            uplot("uPlot.min.css"),
            resource("scan.css"),
            page.html,
            script);
  }

  private void ranking(List<ScanReport> reports) {
    html.append("<table>\n");
    List<List<String>> rows = ScanText.TOPICS.cells(reports).toList();
    for (int i = 0; i < rows.size(); i++) {
      String cell = i == 0 ? "th" : "td";
      html.append("<tr>");
      rows.get(i).forEach(text -> element(cell, text));
      html.append("</tr>\n");
    }
    html.append("</table>\n");
  }

  private void report(ScanReport report, @Nullable String run) {
    Verdict verdict = Verdict.of(report);
    html.append("<section>\n<header>");
    element("h2", Escaping.forTerminal(report.range().name()));
    String outcome = verdict.outcome().name().toLowerCase(Locale.ROOT);
    element("strong class=\"verdict " + outcome + "\"", verdict.outcome().words());
    html.append("</header>\n");
    element("p class=\"reason\"", Escaping.forTerminal(verdict.reason()));
    if (report.isPartial()) {
      element(
          "p class=\"partial\"",
          "Partial: this covers only part of the range. " + report.range().stoppedBecause());
    }
    list("actions", ReportLines.actions(report));
    for (Finding finding : report.findings()) {
      list("finding", ReportLines.finding(report, finding, GROUPS_SHOWN));
      html.append("<div class=\"charts\">\n");
      finding.plots().forEach(plot -> plot(plot, report.range().isFile()));
      html.append("</div>\n");
    }
    list("figures", ReportLines.figures(report));
    charts(report);
    if (run != null) {
      element(
          "h3", report.range().isFile() ? "To watch a topic of such records" : "To keep watching");
      element("pre", Escaping.forTerminal(run));
    }
    html.append("</section>\n");
  }

  private void list(String kind, List<ReportLine> lines) {
    html.append("<dl class=\"").append(kind).append("\">\n");
    for (ReportLine line : lines) {
      if (!line.label().isEmpty()) {
        element("dt", line.label());
      }
      element("dd", line.text());
    }
    html.append("</dl>\n");
  }

  private void charts(ScanReport report) {
    List<Period> periods = report.figures().periods();
    List<GracePoint> curve = report.measured().grace().curve();
    html.append("<div class=\"charts\">\n");
    if (report.measured().byWindowTime().lateness() != null && !periods.isEmpty()) {
      chart(
          "Inversions for each value (Inv/n) over time",
          data("inversions", periods, p -> p.startMs() / 1e3, p -> p.totals().invPerN()));
      chart(
          "Share of stale values over time",
          data("stale", periods, p -> p.startMs() / 1e3, p -> p.totals().staleShare()));
    }
    if (!curve.isEmpty()) {
      chart(
          "Share of records admitted, by grace",
          data("grace", curve, p -> (double) p.graceMs(), GracePoint::share));
    }
    html.append("</div>\n");
  }

  private void plot(Plot plot, boolean isFile) {
    // JavaScript's numbers cannot hold every long, but they can hold its distance from another.
    long lowest = plot.points().stream().mapToLong(Point::value).min().orElse(0);
    long base = lowest > MAX_EXACT ? lowest : 0;
    ObjectNode data =
        data("values", plot.points(), p -> (double) p.offset(), p -> (double) (p.value() - base));
    ArrayNode faulty =
        data.put("place", isFile ? "line" : "offset")
            .put("times", plot.isTime())
            .putArray("faulty");
    plot.points().forEach(point -> faulty.add(point.faulty() ? 1 : 0));
    String where = isFile ? "the file" : "partition " + plot.partition();
    chart(
        Escaping.forTerminal(
            "%s%s by %s: %s"
                .formatted(
                    plot.value(),
                    base == 0 ? "" : " above " + base,
                    isFile ? "line" : "offset",
                    plot.group() == null ? where : plot.group() + " in " + where)),
        data);
  }

  private static <T> ObjectNode data(
      String kind, List<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    ObjectNode data = JSON.createObjectNode().put("kind", kind);
    points.stream().mapToDouble(x).forEach(data.putArray("x")::add);
    points.stream().mapToDouble(y).forEach(data.putArray("y")::add);
    return data;
  }

  private void chart(String caption, ObjectNode data) {
    html.append("<figure data-chart=\"").append(Escaping.forHtml(data.toString())).append("\">");
    element("figcaption", caption);
    html.append("</figure>\n");
  }

  /** Takes the tag with its attributes, which are never a user's text. */
  private void element(String tag, String text) {
    html.append(
        "<%s>%s</%s>\n".formatted(tag, Escaping.forHtml(text), tag.replaceFirst(" .*", "")));
  }

  private static String uplot(String file) {
    String version =
        resource("/META-INF/maven/org.webjars.npm/uplot/pom.properties")
            .replaceFirst("(?ms).*^version=(\\S+).*", "$1");
    return resource("/META-INF/resources/webjars/uplot/" + version + "/dist/" + file);
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(ScanPage.class.getResourceAsStream(name), name)) {
      // A browser turns line ends into \n before it hashes a script.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String sha256(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }
}
