package io.sortwatch.http;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the page shows at one moment. It is sent as JSON, and is private to the page.
 *
 * <p>Times are epoch milliseconds, and groups are {@link GroupLabel}s.
 *
 * @param foreign records on Sortwatch's topics that it could not read
 * @param moreTopics whether topics were left out for lack of room
 */
record PageView(
    Status status,
    long now,
    long foreign,
    boolean moreTopics,
    List<Choice> topics,
    @Nullable Topic topic) {

  /** How reading from Kafka goes. The page has its own words for each. */
  enum Status {
    LOADING,
    LIVE,
    NO_TOPIC,
    UNREACHABLE,
    DENIED
  }

  record Choice(String name, long firing) {}

  /**
   * The chosen topic.
   *
   * @param lastResult when the newest result was published; 0 if there is none
   * @param lagUnit {@code ms}, {@code ns}, or null for plain numbers
   * @param firing the alerts that fire, which may be more than are listed
   */
  record Topic(
      String name,
      long lastResult,
      @Nullable String lagUnit,
      List<Point> points,
      List<Row> rows,
      List<Episode> episodes,
      long firing,
      List<Rejects> rejects) {}

  /** All windows that ended in one second. The lags are the largest of any. */
  record Point(long time, WindowTotals totals, long lagP99, long maxLag) {}

  /** The last window of one series, and its Inv/n in those before. */
  record Row(
      int partition,
      String group,
      boolean firing,
      long n,
      double invPerN,
      long outOfOrder,
      long runs,
      long lagP99,
      long maxLag,
      List<Long> times,
      List<Float> history) {}

  /** One alert, from the end of the window that fired it to that of the one that resolved it. */
  record Episode(
      int partition,
      String group,
      String rule,
      long start,
      @Nullable Long end,
      double invPerN,
      double baseline) {}

  /** The rejects of one reason, and the newest of them. */
  record Rejects(String reason, long count, long time, int partition, long offset, String detail) {}
}
