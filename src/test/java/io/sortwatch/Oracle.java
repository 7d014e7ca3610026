package io.sortwatch;

import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Result;
import io.sortwatch.report.Result.ClosedBy;
import io.sortwatch.report.Summary;
import io.sortwatch.sequence.SequenceFigures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one partition's log must give, by the documented rules, if it then goes idle. It sees the
 * whole log at once, and shares no code with the product. Order is that of arrival, so offsets may
 * repeat, as they do after a truncation.
 */
public final class Oracle {
  private static final long MINUTE_MS = 60_000;

  private final String topic;
  private final int partition;
  private final Rules rules;
  private final Map<Span, List<Point>> windows = new LinkedHashMap<>();
  private final TreeMap<Long, Long> arrivalByClock = new TreeMap<>();
  private final List<Long> late = new ArrayList<>();
  private final Map<Long, List<Long>> latenessByStart = new HashMap<>();
  private long clock = -1;
  private long arrivals;
  private String application;
  private boolean sequence;

  /** Windows of {@code count} values if that is positive; by arrival if the grace is negative. */
  public record Rules(long sizeMs, long advanceMs, long graceMs, int count, int maxValues) {}

  /** A result, with the clock and the count of earlier records at its first and last value. */
  public record TimedResult(
      DetailedResult detailed,
      long firstClock,
      long lastClock,
      long firstArrival,
      long lastArrival) {}

  private record Span(long start, String group) {}

  private record Point(long arrival, long offset, long clock, long value) {}

  private record Part(
      Span span, long start, long end, int part, ClosedBy by, long closedAt, List<Point> points) {}

  public Oracle(String topic, int partition, Rules rules) {
    this.topic = topic;
    this.partition = partition;
    this.rules = rules;
  }

  /** Names the application that detailed results and summaries carry. */
  public Oracle withApplication(String id) {
    application = id;
    return this;
  }

  /** Adds sequence figures, for values that {@link ReferenceCounter} can judge. */
  public Oracle withSequence() {
    sequence = true;
    return this;
  }

  /** Adds the next record. One with no values only moves the clock, and has a lateness. */
  public void add(long offset, long timeMs, String group, long... values) {
    long lateness = Math.max(0, clock - timeMs);
    clock = Math.max(clock, timeMs);
    for (long start : rules.count > 0 ? List.of(minuteOf(clock)) : starts(clock)) {
      latenessByStart.computeIfAbsent(start, key -> new ArrayList<>()).add(lateness);
    }
    long arrival = arrivals++;
    arrivalByClock.putIfAbsent(clock, arrival);
    List<Long> starts = rules.count > 0 ? List.of(0L) : starts(rules.graceMs < 0 ? clock : timeMs);
    if (starts.isEmpty() && values.length > 0) {
      late.add(offset);
    }
    for (long start : starts) {
      for (long value : values) {
        windows
            .computeIfAbsent(new Span(start, group), span -> new ArrayList<>(1))
            .add(new Point(arrival, offset, clock, value));
      }
    }
  }

  public List<Long> lateOffsets() {
    return late;
  }

  /** Returns the results, in the order in which each series publishes its own. */
  public List<Result> results() {
    return detailedResults().stream().map(DetailedResult::result).toList();
  }

  /** As {@link #results}, with the fields that {@link Result} lacks. */
  public List<DetailedResult> detailedResults() {
    return timedResults().stream().map(TimedResult::detailed).toList();
  }

  /** As {@link #detailedResults}, with the times that alerts go by. */
  public List<TimedResult> timedResults() {
    List<Part> parts = new ArrayList<>();
    windows.forEach(
        (span, points) ->
            cut(points, rules.count > 0 ? rules.count : Integer.MAX_VALUE)
                .forEach(window -> addParts(span, window, parts)));
    parts.sort(Comparator.comparingLong(Part::closedAt).thenComparingLong(p -> p.span.start));
    boolean hopping = rules.advanceMs < rules.sizeMs;
    Map<String, Long> previous = new HashMap<>();
    Map<String, ReferenceCounter> counters = new HashMap<>();
    List<TimedResult> results = new ArrayList<>();
    for (Part part : parts) {
      long[] values = part.points.stream().mapToLong(Point::value).toArray();
      Long largest = previous.put(part.span.group, Arrays.stream(values).max().orElseThrow());
      long bar = largest == null || hopping ? Long.MIN_VALUE : largest;
      long behind = Arrays.stream(values).filter(value -> value < bar).count();
      DetailedResult result =
          DetailedResult.of(result(part, values, hopping ? null : behind))
              .withApplication(application)
              .withStale(Reference.stalePlaces(values, bar).length)
              .withWorstOffset(
                  Reference.worstPlace(values, bar).stream()
                      .mapToLong(place -> part.points.get(place).offset)
                      .findFirst());
      if (sequence) {
        counters.putIfAbsent(part.span.group, new ReferenceCounter());
        result = result.withSequence(counters.get(part.span.group).account(values));
      }
      Point first = part.points.get(0);
      Point last = part.points.get(values.length - 1);
      results.add(new TimedResult(result, first.clock, last.clock, first.arrival, last.arrival));
    }
    return results;
  }

  /**
   * Returns the summaries in the order of their windows. Their percentiles are exact, so compare
   * them through {@link ReferenceSummary#forgivingRounding}.
   */
  public List<Summary> summaries() {
    Map<Long, List<DetailedResult>> byStart = new TreeMap<>();
    latenessByStart.keySet().forEach(start -> byStart.put(start, new ArrayList<>()));
    for (DetailedResult result : detailedResults()) {
      byStart.computeIfAbsent(summaryStart(result.result()), key -> new ArrayList<>()).add(result);
    }
    long lengthMs = rules.count > 0 ? MINUTE_MS : rules.sizeMs;
    List<Summary> summaries = new ArrayList<>();
    byStart.forEach(
        (start, results) -> {
          Summary empty =
              Summary.of(topic, partition, start, start + lengthMs)
                  .withApplication(application)
                  .withSequence(sequence ? SequenceFigures.NONE : null);
          summaries.add(
              ReferenceSummary.of(empty, results, latenessByStart.getOrDefault(start, List.of())));
        });
    return summaries;
  }

  /** Returns each series' results, in their order. */
  public static Map<String, List<Result>> bySeries(List<Result> results) {
    Map<String, List<Result>> series = new HashMap<>();
    results.forEach(r -> series.computeIfAbsent(r.key(), key -> new ArrayList<>(1)).add(r));
    return series;
  }

  private Result result(Part part, long[] values, Long behindPrevious) {
    return new Result(
        topic,
        partition,
        part.span.group,
        part.start,
        part.end,
        part.part,
        part.by,
        part.points.get(0).offset,
        part.points.get(values.length - 1).offset,
        behindPrevious,
        Reference.measures(values),
        null);
  }

  /** A count window belongs to the minute that holds the clock when it closes. */
  private long summaryStart(Result result) {
    if (rules.count == 0) {
      return result.windowStart();
    }
    return minuteOf(result.closedBy() == ClosedBy.IDLE ? clock : result.windowEnd());
  }

  private static long minuteOf(long timeMs) {
    return timeMs / MINUTE_MS * MINUTE_MS;
  }

  private List<Long> starts(long at) {
    List<Long> starts = new ArrayList<>();
    long start = at / rules.advanceMs * rules.advanceMs;
    for (; start >= 0 && start + rules.sizeMs > at; start -= rules.advanceMs) {
      if (closesAt(start) > clock) {
        starts.add(start);
      }
    }
    return starts;
  }

  private long closesAt(long start) {
    return start + rules.sizeMs + Math.max(rules.graceMs, 0);
  }

  private void addParts(Span span, List<Point> window, List<Part> parts) {
    List<List<Point>> pieces = cut(window, rules.maxValues);
    for (int i = 0; i < pieces.size(); i++) {
      List<Point> points = pieces.get(i);
      Point last = points.get(points.size() - 1);
      // A record closes what is due before it fills anything, so that counts as half a step
      // earlier.
      long closedAt = 2 * last.arrival + 1;
      ClosedBy by = ClosedBy.LIMIT;
      if (window.size() == rules.count && i == pieces.size() - 1) {
        by = ClosedBy.COUNT;
      } else if (points.size() < rules.maxValues) {
        boolean passed = rules.count == 0 && closesAt(span.start) <= clock;
        by = passed ? ClosedBy.TIME : ClosedBy.IDLE;
        closedAt =
            passed
                ? 2 * arrivalByClock.ceilingEntry(closesAt(span.start)).getValue()
                : Long.MAX_VALUE;
      }
      long start = rules.count > 0 ? points.get(0).clock : span.start;
      long end = rules.count > 0 ? last.clock : start + rules.sizeMs;
      parts.add(new Part(span, start, end, i, by, closedAt, points));
    }
  }

  private static List<List<Point>> cut(List<Point> points, long length) {
    List<List<Point>> pieces = new ArrayList<>();
    for (long from = 0; from < points.size(); from += length) {
      pieces.add(points.subList((int) from, (int) Math.min(points.size(), from + length)));
    }
    return pieces;
  }
}
