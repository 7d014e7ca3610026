package io.sortwatch.scan.internal.discovery;

import io.sortwatch.scan.internal.discovery.EntitySearch.SampledEntity;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what tells a copy of a record from another record. */
final class IdentitySearch {
  /** An id is unique in this share of records, copies aside. Its repeats need the same content. */
  private static final double UNIQUE = 0.9;

  /** An event id that is this unique, and too long to repeat by chance, needs nothing more. */
  private static final double CERTAIN = 0.97;

  private static final Pattern LONG_ID = Pattern.compile(".{12,}");

  /** Content is distinct if this share of an entity's records differ in it. */
  private static final double DISTINCT = 0.8;

  /** Above this chance of equal content, the records say too little to estimate ties from. */
  private static final double UNIFORM = 0.9;

  /** If they then make this many equal pairs for each record, they outrun their clock. */
  private static final double CROWDED = 0.2;

  private static final Pattern UUID_OR_ULID =
      Pattern.compile("^(\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|[0-7]\\p{Alnum}{25})$");
  private static final Pattern TIME_IN_TEXT =
      Pattern.compile("\\d\\d:\\d\\d:\\d\\d|\\b1[5-9]\\d{8}(\\d{3}){0,3}\\b");

  private static final Pattern FINE_TIME_IN_TEXT = Pattern.compile(":\\d\\d[.,]\\d|\\d{13}");

  private final SampleTable table;

  IdentitySearch(SampleTable table) {
    this.table = table;
  }

  /**
   * Takes what has been decided so far.
   *
   * @param time the event time, or else the timestamps
   */
  Identity find(
      GivenOptions given,
      SampledEntity entity,
      List<Check> checks,
      SampleValues time,
      boolean positionIsUnique) {
    Set<String> notContent = new HashSet<>();
    checks.stream()
        .filter(Check::isPosition)
        .forEach(c -> notContent.addAll(c.selection().values()));
    SampleColumn found = findId(notContent, entity.entity());
    String id = given.id() != null ? given.id() : found == null ? null : found.source;
    Optional.ofNullable(id).ifPresent(notContent::add);
    table.columns.stream()
        .filter(SampleColumn::isOfDelivery)
        .forEach(column -> notContent.add(column.source));
    long[] contents = table.hashes(column -> !notContent.contains(column.source));
    SampleGroups series = entity.series();
    long distinctRecords = series.and(by(table.contents)).count;
    boolean distinct =
        series.and(by(contents)).count >= DISTINCT * distinctRecords
            && 2 * distinctRecords > series.rows / 2;
    boolean textHoldsTime =
        table.columns.stream()
            .anyMatch(
                c -> c.source.equals("payload") && c.values == null && c.startsLike(TIME_IN_TEXT));
    boolean certain = given.id() != null || (found != null && isCertain(found));
    return new Identity(
        id,
        certain,
        positionIsUnique,
        notContent,
        distinct,
        textHoldsTime,
        chanceCopies(time, textHoldsTime));
  }

  private @Nullable SampleColumn findId(Set<String> positions, Entity entity) {
    return table.columns.stream()
        .filter(c -> c.isSingleField() && !c.isTime() && 2 * c.rowCount() > table.size)
        .filter(c -> !positions.contains(c.source) && !entity.groupBy().contains(c.source))
        .filter(c -> (c.name.saysId() || c.startsLike(UUID_OR_ULID)) && uniqueShare(c) >= UNIQUE)
        .min(
            Comparator.<SampleColumn, Boolean>comparing(c -> !isCertain(c))
                .thenComparingInt(c -> c.name.depth()))
        .orElse(null);
  }

  private boolean isCertain(SampleColumn id) {
    boolean cloudEvent =
        id.source.equals("field:id")
            && table.columns.stream().anyMatch(c -> c.source.equals("field:specversion"));
    return (cloudEvent || id.name.saysEventId())
        && id.startsLike(LONG_ID)
        && uniqueShare(id) >= CERTAIN;
  }

  private double uniqueShare(SampleColumn column) {
    SampleGroups ids = table.groups(column.source, List.of(column));
    // An id that mostly repeats, even with the same content, names a thing and not an event.
    return ids.count < ids.rows / 3 ? 0 : (double) ids.count / ids.and(by(table.contents)).count;
  }

  /**
   * Estimates how many records equal another by chance, as two log lines of one second can: the
   * pairs of a key that share a time, by the chance that two of its records share their content.
   */
  private double chanceCopies(SampleValues time, boolean textHoldsTime) {
    SampleGroups keys = new SampleGroups(List.of(), table.size, table.byKey::of);
    if (time.values.length == 0) {
      return 0;
    }
    if (textHoldsTime) {
      // A line cannot be parted from its time, so only lines with a fraction of a second are sure.
      boolean fine = table.columns.stream().anyMatch(c -> c.startsLike(FINE_TIME_IN_TEXT));
      return fine ? 0 : 1;
    }
    SampleGroups times =
        new SampleGroups(
            List.of(),
            table.size,
            row -> time.cellOf(row) < 0 ? null : time.values[time.cellOf(row)]);
    SampleGroups contents = by(table.contents);
    double equal = pairs(keys.and(times).and(contents));
    double tiedOnly = pairs(keys.and(times)) - equal;
    double sameContent =
        (pairs(keys.and(contents)) - equal) / Math.max(1, pairs(keys) - equal - tiedOnly);
    double nearby = equalNeighbours(time, keys);
    if (sameContent > UNIFORM) {
      return time.selection.isTimestamp() || equal > CROWDED * table.size ? 1 : nearby;
    }
    return Math.max(nearby, tiedOnly * sameContent / (1 - sameContent) / Math.max(1, table.size));
  }

  /**
   * Returns the share of records that say the same as their key's last, one tick of the clock
   * later. About as many will in the same tick, unless the sender ticks with the clock.
   */
  private double equalNeighbours(SampleValues time, SampleGroups keys) {
    double second = 1_000 * time.unitsPerMs;
    double tick =
        Arrays.stream(time.values).allMatch(value -> value % (long) second == 0)
            ? second
            : time.unitsPerMs;
    int changes = 0;
    int ticks = 0;
    int equal = 0;
    for (int[] cells : keys.split(time.rows)) {
      for (int i = 1; i < cells.length; i++) {
        long step = time.values[cells[i]] - time.values[cells[i - 1]];
        changes += step == 0 ? 0 : 1;
        if (step != 0 && Math.abs(step - tick) < tick / 2) {
          ticks++;
          equal +=
              table.contents[time.rows[cells[i]]] == table.contents[time.rows[cells[i - 1]]]
                  ? 1
                  : 0;
        }
      }
    }
    return ticks > UNIFORM * changes ? 0 : (double) equal / Math.max(1, table.size);
  }

  private SampleGroups by(long[] hashes) {
    return new SampleGroups(List.of(), table.size, row -> hashes[row]);
  }

  private double pairs(SampleGroups groups) {
    int[] sizes = new int[groups.count];
    double pairs = 0;
    for (int row = 0; row < table.size; row++) {
      pairs += groups.of(row) < 0 ? 0 : sizes[groups.of(row)]++;
    }
    return pairs;
  }
}
