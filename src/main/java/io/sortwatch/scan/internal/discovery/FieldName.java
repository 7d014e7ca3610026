package io.sortwatch.scan.internal.discovery;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a field's name suggests. No name accuses by itself: the values must bear it out.
 *
 * @param words those of the path's last step, in lower case, with a space between
 * @param path those of the whole path
 */
record FieldName(String words, String path, int depth) {
  private static final Pattern WORD = Pattern.compile("[A-Z]?[a-z]+|[A-Z]+(?![a-z])");

  /** Steps that only wrap a value, as in Avro's unions, Protobuf's times and MongoDB's JSON. */
  private static final Pattern WRAPPERS =
      Pattern.compile("(\\.(\\*|\\$\\w+|long|int|string|seconds|epochSecond|N|S))+$");

  private static final Pattern ORDER =
      anyOf(
          "seq(uence)?(n[or]|num(ber)?|id)?|\\w*seq|\\w*version|ver|rev|revision|generation|lsn|scn"
              + "|(update|replay) id|(global|stream|commit|event|binlog) (position|offset|number)");

  /** These make a version that of the software or the format. */
  private static final Pattern OF_SOFTWARE =
      anyOf(
          "(schema|spec|api|app|sdk|os|firmware|fw|protocol|format|software|build|lib|agent|tcp)"
              + "(version)?");

  private static final Pattern OF_ANOTHER_RECORD =
      anyOf("before|old|prev|previous|prior|expected|parent|ack|acked");
  private static final Pattern MESSAGE_COUNT = anyOf("counter|f?cnt");
  private static final Pattern POSITION = anyOf("pos|position");
  private static final Pattern QUANTITY =
      anyOf(
          "count|total|sum|bytes|balance|amount|qty|quantity|price|score|points|level|odometer"
              + "|energy|kwh|value");
  private static final Pattern SINCE_BOOT = anyOf("uptime|up time|elapsed|monotonic|age|ticks?");
  private static final Pattern NUMBER = anyOf("id|offset|pos|position|index|idx|no|num|number");
  private static final Pattern ATTEMPT =
      anyOf("attempts?|retry|retries|redeliver\\w*|delivery count");

  private static final Pattern TIME =
      anyOf("t|ts|time|\\w*stamp|at|date|datetime|epoch|ms|millis|nanos|micros|utc|when");
  private static final Pattern PLAIN_TIME =
      Pattern.compile(
          "((t|ts|time|timestamp|datetime|epoch|unix|utc|ms|us|ns|millis|nanos?|at) ?)+");
  private static final Pattern EVENT_TIME =
      anyOf("event\\w*|occurred|happened|updated?|modified|changed|measured|observed|recorded");
  private static final Pattern CREATION_TIME = anyOf("created?|creation");
  private static final Pattern START_TIME = anyOf("start\\w*|begin|began|open\\w*|first|pickup");
  private static final Pattern DELIVERY_TIME =
      anyOf(
          "(ingest|receiv|recv|process|insert|load|append|publish|emit|produc|fetch|poll|collect"
              + "|enqueu|export|forward|upload)\\w*|sent|send|server|arrival|current");
  private static final Pattern OTHER_TIME =
      anyOf(
          "(expir|sched|plan|estimat|predict|forecast|promis|renew|settle|birth|regist)\\w*|due|eta"
              + "|etd|deadline|until|next|valid|effective|run|execute|ttl|exp|target|window|dob"
              + "|since|boot|joined|signup|(deliver|ship) by|check (in|out)|value date");

  private static final Pattern ID =
      anyOf("\\w*id|ids|identifier|key|ref|reference|hash|token|nonce");
  private static final Pattern EVENT_ID =
      anyOf("(event|evt|message|msg|ce|idempotency|dedup\\w*|insert) ?(id|uu?id|identifier|key)");
  private static final Pattern PRODUCER =
      anyOf("producer|publisher|writer|collector|instance|host(name)?|pod|server|node|shard|agent");
  private static final Pattern SENDER =
      anyOf(
          "device|sensor|meter|vehicle|vin|imei|mac|station|machine|terminal|symbol|ticker"
              + "|instrument|service|source|container");
  private static final Pattern SUBJECT =
      anyOf("user|customer|account|order|session|sku|entity|aggregate|subject|stream|tracking");
  private static final Pattern LABELS = anyOf("labels|tags|dimensions|metric|resource");
  private static final Pattern SERIES_NAME = anyOf("name|metric|measurement");
  private static final Pattern EPOCH =
      anyOf("epoch|session|boot|incarnation|term|run|trip|day|date");
  private static final Pattern STATE = anyOf("status|state|stage|phase|type|event");

  /** What a time's name says of it, the nearest to the event first. */
  enum TimeRole {
    EVENT,
    /** Just "time" or "ts". */
    PLAIN,
    CREATION,
    UNKNOWN,
    /** When something began that is reported at its end. */
    START,
    DELIVERY,
    /** Planned, due, or of something else. */
    NOT_THE_EVENT
  }

  /** Takes a source as {@code --value} spells it. */
  static FieldName of(String source) {
    String path = source.replaceFirst(":int(32|64)$", "").replaceFirst("^\\w+:", "");
    String[] steps = WRAPPERS.matcher(path).replaceFirst("").split("[./]", -1);
    return new FieldName(words(steps[steps.length - 1]), words(path), steps.length);
  }

  boolean saysOrder() {
    return has(ORDER) && !OF_SOFTWARE.matcher(path).find() && !isOfAnotherRecord();
  }

  /** Returns whether it may be a counter of messages, though it may also be a total. */
  boolean saysCounter() {
    return saysOrder() || has(MESSAGE_COUNT);
  }

  /** As a number, a position may be in a file or a film. As text it is in a log. */
  boolean saysPosition() {
    return has(POSITION);
  }

  boolean saysQuantity() {
    return has(QUANTITY);
  }

  /** Returns whether it may count up by one and yet does not number the records. */
  boolean rulesOutCounter() {
    return has(SINCE_BOOT) || has(ATTEMPT) || isOfAnotherRecord();
  }

  boolean saysAttempt() {
    return has(ATTEMPT);
  }

  boolean saysTime() {
    return has(TIME) || timeRole() != TimeRole.UNKNOWN;
  }

  /** Returns whether it is no time, although its values may be as large as one. */
  boolean rulesOutTime() {
    return !has(TIME) && (has(ORDER) || has(NUMBER) || has(QUANTITY));
  }

  TimeRole timeRole() {
    boolean lastOfSomething =
        words.startsWith("last ") && !has(EVENT_TIME) && !words.contains("seen");
    if (has(OTHER_TIME) || isOfAnotherRecord() || lastOfSomething || path.contains("window")) {
      return TimeRole.NOT_THE_EVENT;
    } else if (has(DELIVERY_TIME)) {
      return TimeRole.DELIVERY;
    } else if (has(START_TIME)) {
      return TimeRole.START;
    } else if (has(EVENT_TIME)) {
      return TimeRole.EVENT;
    } else if (has(CREATION_TIME)) {
      return TimeRole.CREATION;
    }
    return PLAIN_TIME.matcher(words).matches() ? TimeRole.PLAIN : TimeRole.UNKNOWN;
  }

  boolean saysId() {
    return has(ID);
  }

  boolean saysEventId() {
    return EVENT_ID.matcher(path).find() && has(ID);
  }

  /** Returns whether it names a process that writes to Kafka, whose records belong to others. */
  boolean saysProducer() {
    return has(PRODUCER) || (isBare() && PRODUCER.matcher(path).find());
  }

  /** Returns whether it names something that sends records about itself, by its own clock. */
  boolean saysSender() {
    return saysProducer()
        || has(SENDER)
        || has(LABELS)
        || (isBare() && SENDER.matcher(path).find());
  }

  /** Returns whether it could say whose record this is. */
  boolean saysOwner() {
    boolean describes = has(STATE) || has(ORDER) || has(QUANTITY) || words.contains("user agent");
    return saysId() || (!describes && (saysSender() || has(SUBJECT)));
  }

  boolean saysLabels() {
    return has(LABELS);
  }

  boolean saysSeriesName() {
    return has(SERIES_NAME);
  }

  /** Returns whether a counter is expected to begin again for each of its values. */
  boolean saysEpoch() {
    return has(EPOCH) || (saysOwner() && !saysProducer());
  }

  boolean saysState() {
    return has(STATE);
  }

  private boolean isBare() {
    return words.equals("id") || words.equals("name");
  }

  private boolean isOfAnotherRecord() {
    return OF_ANOTHER_RECORD.matcher(path).find();
  }

  private boolean has(Pattern some) {
    return some.matcher(words).find();
  }

  private static String words(String text) {
    return WORD.matcher(text)
        .results()
        .map(word -> word.group().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(" "));
  }

  private static Pattern anyOf(String words) {
    return Pattern.compile("\\b(" + words + ")\\b");
  }
}
