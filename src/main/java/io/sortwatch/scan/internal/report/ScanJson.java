package io.sortwatch.scan.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.sortwatch.input.Printable;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.ReportJson;
import io.sortwatch.scan.internal.discovery.Candidate;
import io.sortwatch.scan.internal.findings.Finding;
import io.sortwatch.scan.internal.findings.TopicFindings.SeriesSums;
import io.sortwatch.sequence.SequenceFigures;
import java.util.Locale;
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
        .put("groupBy", report.value() == null ? null : report.groupBy());
    ArrayNode candidates = json.putArray("candidates");
    report.discovery().candidates().forEach(each -> write(each, candidates.addObject()));
    writeFigures(report.figures(), json);
    ArrayNode worst = json.putArray("worstGroups");
    report.conclusions().worstSeries().forEach(each -> write(each, worst.addObject()));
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
    report.discovery().advice().forEach(notes::add);
    report.notes().forEach(notes::add);
    return line(json.put("run", run));
  }

  /** Returns the line for a topic that could not be scanned. */
  public static String failure(String topic, String sentence) {
    return line(JSON.createObjectNode().put("topic", topic).put("error", sentence));
  }

  private static String line(JsonNode json) {
    // Outside a string there is nothing to escape, and inside one this is JSON's own escape.
    return Printable.of(json.toString()) + "\n";
  }

  private static void writeFigures(ScanFigures figures, ObjectNode json) {
    json.put("n", figures.n())
        .put("inversions", figures.inversions())
        .put("stale", figures.stale())
        .put("invPerN", figures.n() == 0 ? null : figures.invPerN())
        .put("staleShare", figures.n() == 0 ? null : figures.staleShare());
    Lateness lateness = figures.lateness();
    if (lateness == null) {
      json.putNull("lateness");
    } else {
      json.putObject("lateness")
          .put("max", lateness.maxMs())
          .put("p50", lateness.p50Ms())
          .put("p99", lateness.p99Ms())
          .put("p999", lateness.p999Ms());
    }
    SequenceFigures sequence = figures.sequence();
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

  private static void write(Candidate candidate, ObjectNode json) {
    json.put("value", candidate.value())
        .put("groupBy", candidate.groupBy())
        .put("kind", candidate.kind().name().toLowerCase(Locale.ROOT))
        .put("staleShare", candidate.staleShare());
    if (candidate.scale() != 0) {
      json.put("scale", candidate.scale());
    }
    if (candidate.wrapBits() != 0) {
      json.put("wrapBits", candidate.wrapBits());
    }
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
    json.put("explanation", finding.explanation());
  }
}
