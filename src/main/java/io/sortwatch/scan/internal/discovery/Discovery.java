package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.Selection;
import io.sortwatch.scan.internal.discovery.CandidateSearch.Ranked;
import io.sortwatch.scan.internal.findings.ValueProfile;
import io.sortwatch.scan.internal.findings.ValueProfile.RecordClock;
import io.sortwatch.scan.internal.findings.ValueProfile.ValueKind;
import io.sortwatch.scan.internal.findings.Wording;
import io.sortwatch.scan.internal.source.RecordReadings;
import io.sortwatch.scan.internal.source.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * What a sample says should be measured.
 *
 * @param chosen whether the value was not given
 * @param ordered false if no value was given, and none rises or most payloads cannot be decoded.
 *     The profile is then the timestamp's.
 * @param undecodable sentences on why most payloads cannot be decoded, if no value was given
 * @param candidates best first
 * @param advice sentences on what the sample held, if no field of it rises
 */
public record Discovery(
    ValueProfile profile,
    boolean chosen,
    boolean ordered,
    @Nullable String undecodable,
    List<Candidate> candidates,
    List<String> advice) {

  private static final int MAX_CANDIDATES = 20;

  /** A field that has this many different values for each record tells records apart. */
  private static final double DISTINCT = 0.3;

  /**
   * What the user has settled.
   *
   * @param sequence whether the values count up by one, or null to find out
   */
  public record Given(
      Selection selection, boolean value, boolean groupBy, @Nullable Boolean sequence) {}

  /** Returns a selection of the payload that has only the user's schemas and time format. */
  public static Selection plain(Selection given) {
    Selection plain = Selection.defaults().withSchemas(given.schemas());
    String timeFormat = given.describe().get("time-format");
    return timeFormat == null ? plain : plain.withTimeFormat(timeFormat);
  }

  public static Discovery of(Sample sample, Given given) {
    Selection plain = plain(given.selection);
    SampleTable table = new SampleTable(sample, plain);
    List<SampleValues> numeric = new ArrayList<>();
    for (SampleColumn column : table.columns) {
      Optional.ofNullable(column.values(plain)).filter(v -> v.size > 0).ifPresent(numeric::add);
    }
    List<SampleValues> columns = new ArrayList<>(numeric);
    columns.add(table.read(plain.withValue("timestamp").withGroupBy("partition"), null));
    List<Ranked> ranked =
        new CandidateSearch(table, columns, givenGrouping(table, given, plain)).run();

    String undecodable = given.value ? null : whyUndecodable(table, ranked);
    boolean ordered = given.value || (undecodable == null && !ranked.isEmpty());
    Selection selection =
        given.value
            ? given.selection
            : select(given.selection, ordered ? ranked.get(0).candidate() : null);
    boolean advise = !given.value && selection.isTimestamp() && !table.rows.isEmpty();
    return new Discovery(
        profile(table, selection, given, ranked),
        !given.value,
        ordered,
        undecodable,
        ranked.stream().limit(MAX_CANDIDATES).map(Ranked::candidate).toList(),
        advise && undecodable == null ? Advice.of(table, numeric) : List.of());
  }

  /** Returns null unless most payloads cannot be decoded. */
  private static @Nullable String whyUndecodable(SampleTable table, List<Ranked> ranked) {
    List<String> causes = new ArrayList<>(table.undecodable);
    if (ranked.stream().map(Ranked::candidate).noneMatch(Discovery::isIntegerPayload)) {
      causes.addAll(table.undecodableUnlessIntegers);
    }
    return 2L * causes.size() <= table.liveRows()
        ? null
        : "%s of %s could not be decoded. %s"
            .formatted(
                Wording.number(causes.size()),
                Wording.count(table.liveRows(), "sampled payload"),
                causes.get(0));
  }

  /**
   * Short Avro or Protobuf can have 4 or 8 bytes too. Its numbers start with their lowest bits, so
   * as big-endian integers they keep falling back, and most are stale.
   */
  private static boolean isIntegerPayload(Candidate candidate) {
    return List.of("int32", "int64").contains(candidate.value())
        && (candidate.kind() == ValueKind.COUNTER || candidate.staleShare() < 0.5);
  }

  private static @Nullable Grouping givenGrouping(SampleTable table, Given given, Selection plain) {
    if (!given.groupBy) {
      return null;
    }
    String groupBy = Objects.requireNonNull(given.selection.describe().get("group-by"));
    Grouping grouping = table.grouping(groupBy);
    RecordReader reader = new RecordReader(plain.withValue("timestamp").withGroupBy(groupBy));
    for (int row = 0; row < table.rows.size(); row++) {
      ConsumerRecord<byte[], byte[]> record = table.rows.get(row);
      Reading reading =
          reader.read(
              record.topic(), record.key(), record.value(), 0, RecordReadings.headers(record));
      if (reading instanceof Reading.Values read && (table.isHead(row) || groupBy.equals("key"))) {
        grouping.put(row, Optional.ofNullable(read.group()));
      }
    }
    return grouping;
  }

  private static Selection select(Selection base, @Nullable Candidate best) {
    if (best == null || best.value().equals("timestamp")) {
      return base.withScale(0)
          .withWrapBits(0)
          .withValue("timestamp")
          .withGroupBy(best == null ? "partition" : best.groupBy());
    }
    Selection chosen = base.withValue(best.value()).withGroupBy(best.groupBy());
    chosen = best.scale() == 0 ? chosen : chosen.withScale(best.scale());
    return best.wrapBits() == 0 || base.wrapBits() != 0
        ? chosen
        : chosen.withWrapBits(best.wrapBits());
  }

  private static ValueProfile profile(
      SampleTable table, Selection selection, Given given, List<Ranked> ranked) {
    RecordClock clock = bestClock(ranked, plain(selection));
    ValueKind kind = ValueKind.TEXT;
    if (!selection.isRanked()) {
      Grouping series =
          table.grouping(Objects.requireNonNull(selection.describe().get("group-by")));
      SampleValues values = table.read(selection, series);
      boolean counts = Trend.of(series.split(values), selection.wrapBits()).isCounter();
      OptionalDouble unitsPerMs = values.unitsPerMs(counts);
      if (Boolean.TRUE.equals(given.sequence)) {
        kind = ValueKind.COUNTER;
      } else if (unitsPerMs.isPresent()) {
        kind = ValueKind.TIME;
        clock =
            selection.isTimestamp() ? clock : new RecordClock(selection, unitsPerMs.getAsDouble());
      } else {
        kind = counts && given.sequence == null ? ValueKind.COUNTER : ValueKind.NUMBER;
      }
    }
    boolean distinctPayloads =
        table.columns.stream()
            .filter(column -> !column.source.startsWith("header:"))
            .filter(column -> !selection.values().contains(column.source))
            .anyMatch(column -> column.distinct() >= Math.max(2, DISTINCT * table.rows.size()));
    return new ValueProfile(selection, kind, distinctPayloads, clock);
  }

  private static @Nullable RecordClock bestClock(List<Ranked> ranked, Selection plain) {
    for (Ranked each : ranked) {
      Candidate time = each.candidate();
      if (each.preference() == CandidateSearch.Preference.TIME) {
        Selection reads = plain.withValue(time.value()).withScale(time.scale());
        return new RecordClock(reads.withGroupBy("partition"), each.unitsPerMs());
      }
    }
    return null;
  }
}
