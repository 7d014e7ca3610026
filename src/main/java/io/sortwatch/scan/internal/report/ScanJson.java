package io.sortwatch.scan.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.ReportJson;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.scan.internal.checks.CheckFigures;
import io.sortwatch.scan.internal.checks.ScanFigures.SeriesSums;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.findings.Finding;
import io.sortwatch.sequence.SequenceFigures;
import io.sortwatch.text.internal.Escaping;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reports for programs, each one JSON object on one line. docs/scan.md lists the fields. */
public final class ScanJson {
  private static final ObjectMapper JSON = new ObjectMapper();

  private ScanJson() {}

  /** Takes the command that monitors what was scanned, if there is one. */
  public static String of(ScanReport report, @Nullable String run) {
    Verdict verdict = Verdict.of(report);
    ObjectNode json = JSON.createObjectNode();
    json.put("topic", report.range().name())
        .put("verdict", verdict.outcome().name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .put("reason", verdict.reason())
        .put("partial", report.isPartial())
        .put("records", report.range().records())
        .put("value", report.value())
        .put("groupBy", report.value() == null ? null : report.groupBy())
        .put("entity", report.hasEntity() ? report.groupBy() : null);
    ArrayNode checks = json.putArray("checks");
    report.measured().checks().forEach(each -> write(each, report.groupBy(), checks.addObject()));
    ArrayNode candidates = json.putArray("candidates");
    report
        .plan()
        .candidates()
        .forEach(each -> write(each, report.groupBy(), candidates.addObject()));
    writeFigures(report, json);
    ArrayNode worst = json.putArray("worstGroups");
    report.figures().worstSeries().forEach(each -> write(each, worst.addObject()));
    ArrayNode alerts = json.putArray("alerts");
    for (DetailedAlert alert : report.figures().alerts()) {
      alerts.addRawValue(new RawValue(new String(ReportJson.writePublication(alert), UTF_8)));
    }
    json.put("alertCount", report.figures().alertCount());
    report.figures().rejects().forEach(json.putObject("rejects")::put);
    ArrayNode findings = json.putArray("findings");
    report.findings().forEach(each -> write(each, findings.addObject()));
    ArrayNode notes = json.putArray("notes");
    Stream.ofNullable(report.range().stoppedBecause()).forEach(notes::add);
    report.plan().advice().forEach(notes::add);
    report.notes().forEach(notes::add);
    return line(json.put("run", run));
  }

  /** Returns the line for a topic that could not be scanned. */
  public static String failure(String topic, String sentence) {
    return line(JSON.createObjectNode().put("topic", topic).put("error", sentence));
  }

  private static String line(JsonNode json) {
    // Outside a string there is nothing to escape, and inside one this is JSON's own escape.
    return Escaping.forTerminal(json.toString()) + "\n";
  }

  private static void writeFigures(ScanReport report, ObjectNode json) {
    Totals figures = report.totals();
    json.put("n", figures.n())
        .put("inversions", figures.inversions())
        .put("stale", figures.stale())
        .put("invPerN", figures.n() == 0 ? null : figures.invPerN())
        .put("staleShare", figures.n() == 0 ? null : figures.staleShare());
    Lateness lateness = report.measured().grace().lateness();
    if (lateness == null) {
      json.putNull("lateness");
    } else {
      json.putObject("lateness")
          .put("max", lateness.maxMs())
          .put("p50", lateness.p50Ms())
          .put("p99", lateness.p99Ms())
          .put("p999", lateness.p999Ms());
    }
    SequenceFigures sequence = report.sequence();
    if (sequence == null) {
      json.putNull("sequence");
    } else {
      json.putObject("sequence")
          .put("duplicates", sequence.duplicates())
          .put("skipped", sequence.skipped())
          .put("filled", sequence.filled())
          .put("restarts", sequence.restarts());
    }
  }

  private static void write(CheckFigures figures, String groupBy, ObjectNode json) {
    json.put("value", figures.check().value())
        .put("groupBy", groupBy)
        .put("basis", figures.check().basis().word())
        .put("n", figures.n())
        .put("inversions", figures.inversions())
        .put("stale", figures.stale());
  }

  private static void write(Check candidate, String groupBy, ObjectNode json) {
    json.put("value", candidate.value())
        .put("groupBy", groupBy)
        .put(
            "kind",
            candidate.counter() != null ? "counter" : candidate.isTime() ? "time" : "number")
        .put("staleShare", candidate.staleShare());
    SelectionView view = SelectionView.of(candidate.selection());
    if (view.scale() != 0) {
      json.put("scale", view.scale());
    }
    if (view.wrapBits() != 0) {
      json.put("wrapBits", view.wrapBits());
    }
    Optional.ofNullable(candidate.readingOptions().get("compare"))
        .ifPresent(order -> json.put("compare", order));
  }

  private static void write(SeriesSums series, ObjectNode json) {
    json.put("group", series.figures().group())
        .put("partition", series.partition())
        .put("n", series.figures().n())
        .put("inversions", series.figures().inversions())
        .put("stale", series.figures().stale());
  }

  private static void write(Finding finding, ObjectNode json) {
    json.put("kind", finding.kind().word()).put("count", finding.count());
    finding.groups().forEach(json.putArray("groups")::add);
    ArrayNode examples = json.putArray("examples");
    for (Finding.Example example : finding.examples()) {
      examples.addObject().put("partition", example.partition()).put("offset", example.offset());
    }
    Check check = finding.check();
    json.put("explanation", finding.explanation())
        .put("check", check == null ? null : check.value())
        .put("from", finding.fromMs())
        .put("until", finding.untilMs());
  }
}
