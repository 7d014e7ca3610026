package io.sortwatch.notify.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.sortwatch.notify.internal.Digest.Episode;
import io.sortwatch.notify.internal.Digest.TopicAlerts;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.text.internal.Figures;
import io.sortwatch.text.internal.ScanLine;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Words a digest for someone who has just been woken. */
public final class Message {
  /** Slack splits a longer text. */
  static final int TEXT_LENGTH = 4_000;

  /** Topics are described in full up to here, and the rest only named. */
  private static final int DETAIL_LENGTH = 2_800;

  private static final int COMMAND_LENGTH = 1_200;
  private static final int LINES_OF_A_TOPIC = 3;
  private static final int KEYS_OF_A_LINE = 3;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final String application;
  private final Function<DetailedAlert, @Nullable ScanLine> scans;

  /**
   * Takes the scan line of each alert's monitor, which is null if that monitor has been removed.
   */
  public Message(String application, Function<DetailedAlert, @Nullable ScanLine> scans) {
    this.application = application;
    this.scans = scans;
  }

  byte[] json(Digest digest, boolean withRecords) {
    List<byte[]> records = withRecords ? digest.records() : List.of();
    ObjectNode body = JsonNodeFactory.instance.objectNode().put("text", text(digest));
    ArrayNode alerts = body.putArray("alerts");
    records.forEach(json -> alerts.addRawValue(new RawValue(new String(json, UTF_8))));
    body.put("omitted", digest.size() - records.size()).put("unfurl_links", false);
    return body.toString().getBytes(UTF_8);
  }

  private String text(Digest digest) {
    List<TopicAlerts> topics = digest.topics();
    long fired = topics.stream().mapToLong(topic -> topic.fired).sum();
    StringBuilder text =
        new StringBuilder(
            "Sortwatch %s: %s fired and %s resolved, on %s."
                .formatted(
                    ChatText.name(application),
                    Figures.count(fired, "alert"),
                    Figures.number(digest.size() - fired),
                    Figures.count(topics.size(), "topic")));
    int next = 0;
    for (; next < topics.size(); next++) {
      String section = "\n\n" + section(topics.get(next));
      if (text.length() + section.length() > (next == 0 ? TEXT_LENGTH - 50 : DETAIL_LENGTH)) {
        break;
      }
      text.append(section);
    }
    for (String gap = "\n\n"; next < topics.size(); next++, gap = "\n") {
      String line = gap + heading(topics.get(next));
      if (text.length() + line.length() > TEXT_LENGTH - 50) {
        return text + "\n\nAnd " + Figures.count(topics.size() - next, "more topic") + ".";
      }
      text.append(line);
    }
    return text.toString();
  }

  /** It never calls a topic resolved, since an alert of an earlier message may still fire. */
  private static String heading(TopicAlerts topic) {
    DetailedAlert any = topic.worstFirst().get(0).latest();
    String monitor = any.monitor();
    return "%s %s%s: %s fired, %s resolved"
        .formatted(
            topic.isFiring() ? "FIRING: topic" : "Topic",
            ChatText.name(any.topic()),
            monitor == null ? "" : " of monitor " + ChatText.name(monitor),
            Figures.number(topic.fired),
            Figures.number(topic.resolved));
  }

  private String section(TopicAlerts topic) {
    List<Episode> worst = topic.worstFirst().stream().limit(LINES_OF_A_TOPIC).toList();
    StringBuilder text = new StringBuilder(heading(topic));
    worst.forEach(episode -> text.append("\n• ").append(line(episode)));
    DetailedAlert cause = worst.get(0).cause();
    ScanLine scan = scans.apply(cause);
    if (scan != null && Digest.fires(cause) && ChatText.isName(cause.topic())) {
      Alert window = cause.alert();
      long lastMs = worst.get(0).latest().alert().windowEnd();
      String command =
          ChatText.command(
              scan.of(cause.topic(), window.windowStart(), window.windowEnd(), lastMs));
      text.append(command.length() <= COMMAND_LENGTH ? "\n" + command : "");
    }
    return text.toString();
  }

  private static String line(Episode episode) {
    DetailedAlert cause = episode.cause();
    Alert alert = cause.alert();
    String place =
        cause.scope().equals(DetailedAlert.SERIES) && alert.group() != null
            ? "Key " + ChatText.key(alert.group()) + " in partition " + alert.partition()
            : "Partition " + alert.partition();
    String resolved = "resolved at " + time(episode.latest());
    if (!Digest.fires(cause)) {
      return "%s: %s, with %s.".formatted(place, resolved, figures(cause));
    }
    return "%s: %s at %s%s.%s"
        .formatted(
            place,
            figures(cause),
            time(cause),
            episode.isFiring() ? "" : ", " + resolved,
            worstKeys(cause));
  }

  private static String figures(DetailedAlert alert) {
    double value = alert.value();
    double baseline = alert.alert().baseline();
    String against = alert.rule().equals("drift") ? " against a usual " : " against a limit of ";
    return switch (alert.measure()) {
      case DetailedAlert.STALE ->
          Figures.percent(value) + " of values stale" + against + Figures.percent(baseline);
      case DetailedAlert.LATENESS ->
          "records up to "
              + Figures.duration(value)
              + " late"
              + against
              + Figures.duration(baseline);
      case DetailedAlert.INV_PER_N ->
          "Inv/n " + Figures.decimal(value) + against + Figures.decimal(baseline);
      default ->
          ChatText.key(alert.measure())
              + " "
              + Figures.decimal(value)
              + against
              + Figures.decimal(baseline);
    };
  }

  private static String worstKeys(DetailedAlert alert) {
    return alert.worstGroups().isEmpty()
        ? ""
        : alert.worstGroups().stream()
            .limit(KEYS_OF_A_LINE)
            .map(key -> ChatText.key(key.group()) + " (" + Figures.number(key.stale()) + " stale)")
            .collect(Collectors.joining(", ", " Worst keys: ", "."));
  }

  private static String time(DetailedAlert alert) {
    return TIME.format(Instant.ofEpochMilli(alert.alert().windowEnd()));
  }
}
