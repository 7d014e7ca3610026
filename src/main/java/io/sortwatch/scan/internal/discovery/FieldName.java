package io.sortwatch.scan.internal.discovery;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a field's name suggests. It decides only between readings that the values both allow. */
record FieldName(List<String> words) {
  private static final Pattern WORD = Pattern.compile("[A-Z]?[a-z]+|[A-Z]+(?![a-z])");
  private static final Set<String> ORDER =
      Set.of(
          "seq",
          "sequence",
          "seqno",
          "seqnum",
          "version",
          "ver",
          "revision",
          "rev",
          "counter",
          "lsn",
          "scn");
  private static final Set<String> IDENTITY =
      Set.of(
          "id", "offset", "pos", "position", "index", "idx", "n", "no", "num", "number", "count");
  private static final Set<String> TIME =
      Set.of(
          "t",
          "ts",
          "time",
          "timestamp",
          "stamp",
          "at",
          "date",
          "datetime",
          "epoch",
          "ms",
          "millis");
  private static final Set<String> QUANTITY =
      Set.of(
          "total",
          "sum",
          "bytes",
          "balance",
          "amount",
          "odometer",
          "uptime",
          "price",
          "energy",
          "kwh");
  private static final Set<String> POSITION_IN_LOG =
      Set.of("offset", "row", "line", "index", "idx");
  private static final Pattern AFTER_THE_EVENT =
      Pattern.compile(
          "(ingest|receiv|recv|arriv|process|server|insert|load|append|expir|due|deadline|sched|deliver|ship|until|eta$).*");

  /** Takes a source as {@code --value} spells it, and looks at the last step of its path. */
  static FieldName of(String source) {
    String path = source.replaceFirst(":int(32|64)$", "").replaceFirst("^\\w+:", "");
    String last = path.replaceAll("(\\.\\*)+$", "").replaceFirst(".*[./]", "");
    return new FieldName(
        WORD.matcher(last).results().map(word -> word.group().toLowerCase(Locale.ROOT)).toList());
  }

  boolean saysOrder() {
    return has(ORDER);
  }

  boolean saysNumber() {
    return has(ORDER) || (has(IDENTITY) && !has(TIME));
  }

  boolean saysTime() {
    return has(TIME);
  }

  /** Returns whether it means a point in time and not a length of it, whatever its values are. */
  boolean saysInstant() {
    return saysTime() && (words.contains("event") || (words.size() == 1 && !words.contains("ms")));
  }

  boolean saysQuantity() {
    return has(QUANTITY);
  }

  /** Such a number was given out on arrival, so it is in order whatever happened before. */
  boolean saysPositionInLog() {
    return words.size() == 1 && has(POSITION_IN_LOG);
  }

  /** Returns 0 for the time of an event, 2 for one stamped or planned for later, or else 1. */
  int distanceFromEvent() {
    if (words.stream().anyMatch(word -> AFTER_THE_EVENT.matcher(word).matches())) {
      return 2;
    }
    return words.contains("event") || words.contains("occurred") ? 0 : 1;
  }

  private boolean has(Set<String> some) {
    return words.stream().anyMatch(some::contains);
  }
}
