package io.sortwatch.http.internal.page;

import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.util.StdConverter;
import io.sortwatch.cluster.internal.OutputFollower.ReadStatus;
import io.sortwatch.report.internal.FieldTables;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.sequence.SequenceFigures;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that the page shows at one moment. It is sent as JSON, and is private to the page.
 *
 * <p>Times are epoch milliseconds, and groups are {@link GroupLabel}s. A figure that is not known
 * is null, never 0.
 *
 * @param brokers the bootstrap servers, for the kcat line
 * @param appendTime topics whose timestamps are measured although the broker writes them
 * @param unreadable records on Sortwatch's topics that it could not read
 * @param ofOthers records that other applications or monitors published to the same topics
 * @param moreTopics whether topics were left out for lack of room
 * @param row the chosen topic's line of the overview
 * @param overview every line, worst first; null if a topic was asked for
 */
public record PageView(
    ReadStatus status,
    long now,
    String brokers,
    SummaryAccess summaries,
    boolean disorderedOnly,
    Set<String> appendTime,
    long unreadable,
    long ofOthers,
    boolean moreTopics,
    List<TopicChoice> topics,
    @Nullable TopicView topic,
    @Nullable OverviewRow row,
    @Nullable List<OverviewRow> overview) {

  /** Whether the page can read summaries, or why not. */
  public enum SummaryAccess {
    ON,
    OFF,
    DENIED
  }

  /** A topic to choose from, and how many of its alerts fire. */
  public record TopicChoice(String name, long firing, @Nullable String monitor) {}

  /**
   * The chosen topic.
   *
   * @param lastResult when the newest result or summary was published; 0 if there is none
   * @param lagUnit the unit of the rows' lags, or null for plain numbers
   * @param firing the alerts that fire, which may be more than are listed
   */
  public record TopicView(
      String name,
      long lastResult,
      @Nullable String lagUnit,
      CurveView curve,
      List<SeriesRow> rows,
      KeysView keys,
      List<AlertEpisode> episodes,
      long firing,
      List<RejectCount> rejects) {}

  /**
   * The whole topic over time.
   *
   * @param summarized whether the points come from summaries, not results
   * @param complete false if clean windows are missing, so that no share can be worked out
   * @param quiet whether it has many groups with few values each, whose own Inv/n says little
   * @param latest the newest window of every partition; null before the first
   */
  public record CurveView(
      boolean summarized,
      boolean complete,
      boolean quiet,
      @Nullable Totals latest,
      List<CurvePoint> points) {}

  /** The results or summaries of one second, summed. A lateness, in ms, is the largest of any. */
  public record CurvePoint(
      long time,
      long records,
      long windows,
      Totals totals,
      @Nullable Long latenessMax,
      @Nullable Long latenessP99,
      @JsonSerialize(converter = SequenceJson.class) @Nullable SequenceFigures sequence) {}

  /** The last published window of one series, and its Inv/n in those before. */
  public record SeriesRow(
      int partition,
      String group,
      boolean firing,
      long n,
      double invPerN,
      @Nullable Long stale,
      long runs,
      long lagP99,
      long maxLag,
      @Nullable Long worstOffset,
      List<Long> times,
      List<Float> history) {}

  /**
   * The worst keys of the windows that ended after {@code from}, up to {@code to}.
   *
   * @param trimmed whether keys were forgotten for lack of room, so that counts may be too low
   */
  public record KeysView(
      long from, long to, boolean trimmed, List<KeyRow> byStale, List<KeyRow> bySequence) {}

  /**
   * One series' sums over the recent windows.
   *
   * @param windows how many of them had anything to report
   * @param last the end of the newest of those
   */
  public record KeyRow(
      int partition,
      String group,
      boolean firing,
      long stale,
      int windows,
      long last,
      @Nullable Long worstOffset,
      @JsonSerialize(converter = SequenceJson.class) @Nullable SequenceFigures sequence) {}

  /**
   * One alert, from the end of the window that fired it to that of the one that resolved it. Scope,
   * rule, measure and state are the published words, which may be a later release's.
   *
   * @param scan the command that explains this stretch of time; null in the overview
   */
  public record AlertEpisode(
      int partition,
      String group,
      String scope,
      String rule,
      String measure,
      String state,
      long windowStart,
      long start,
      @Nullable Long end,
      double value,
      double baseline,
      @Nullable Long worstOffset,
      List<String> worstGroups,
      @Nullable String scan) {

    AlertEpisode ended(String endState, long endTime) {
      return with(endState, endTime, scan);
    }

    AlertEpisode explainedBy(String command) {
      return with(state, end, command);
    }

    private AlertEpisode with(String endState, @Nullable Long endTime, @Nullable String command) {
      return new AlertEpisode(
          partition,
          group,
          scope,
          rule,
          measure,
          endState,
          windowStart,
          start,
          endTime,
          value,
          baseline,
          worstOffset,
          worstGroups,
          command);
    }
  }

  /** The rejects of one reason, and the newest of them. */
  public record RejectCount(
      String reason, long count, long time, int partition, long offset, String detail) {}

  /** Writes the figures under their published names. */
  public static final class SequenceJson extends StdConverter<SequenceFigures, Object> {
    @Override
    public Object convert(SequenceFigures figures) {
      return FieldTables.SEQUENCE.values(figures);
    }
  }
}
