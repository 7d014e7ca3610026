package io.sortwatch.sequence;

import static io.sortwatch.sequence.Accounts.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sortwatch.sequence.Accounts.NetFigures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequenceTrackerTest {
  private static final Pattern DOCUMENTED_CASE =
      Pattern.compile(
          "(?m)^\\|[^|]*\\| `([-0-9. ]+)`( in (\\d+) bits)? \\| (\\d+) \\| (\\d+) \\| (\\d+) \\|");

  @Test
  void restartIsReportedInItsOwnWindow() {
    assertThat(new SequenceTracker(0).account(parse("100 101 102 0 1 2")))
        .isEqualTo(SequenceFigures.of(0, 0, 0, 1));
  }

  @Test
  void resentBatchIsReportedInItsOwnWindow() {
    assertThat(new SequenceTracker(0).account(parse("11 12 13 11 12 13")))
        .isEqualTo(SequenceFigures.of(3, 0, 0, 0));
  }

  @Test
  void numberThatIsOneWindowLateIsFilled() {
    SequenceTracker tracker = new SequenceTracker(0);

    assertThat(tracker.account(parse("1 2 5"))).isEqualTo(SequenceFigures.of(0, 2, 0, 0));
    assertThat(tracker.account(parse("3 6"))).isEqualTo(SequenceFigures.of(0, 0, 1, 0));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          late at the start            |  0 | 52 50 51 53                            | 0    | 0 | 0
          early value sent twice       |  0 | 52 50 53 50                            | 1    | 0 | 0
          loss above a late origin     |  0 | 2 0 3 4                                | 0    | 1 | 0
          first batches swapped        |  0 | 10..19 0..9 20..40                     | 0    | 0 | 0
          first large batches swapped  |  0 | 5200..5399 5000..5199 5400..5420       | 0    | 0 | 0
          re-sent across the start     |  0 | 511..513 509..515                      | 3    | 0 | 0
          thousands re-sent            |  0 | 1..9000 2000..9100                     | 7001 | 0 | 0
          re-sent from the first seen  |  0 | 2..5000 2..5100                        | 4999 | 0 | 0
          old stretch re-sent          |  0 | 1..9000 10..99 9001                    | 90   | 0 | 0
          origin repeated alone        |  0 | 0..500 0 501..520                      | 1    | 0 | 0
          first values very late       |  0 | 0 4..300 1..3 301                      | 0    | 0 | 0
          restart to 1                 |  0 | 1..30 1..5                             | 0    | 0 | 1
          restart just below the first |  0 | 10..12 0..20                           | 0    | 0 | 1
          restart elsewhere            |  0 | 9000..9100 5000..5100                  | 0    | 0 | 1
          again to the same place      |  0 | 9000..9100 5000..5100 5000..5009       | 0    | 0 | 2
          restart below zero           |  0 | 5..9 -900..-890                        | 0    | 0 | 1
          restart with delay           |  0 | 1..498 3 500 1 2 499 4                 | 0    | 0 | 1
          restart loses its first      |  0 | 0..500 2..50                           | 0    | 0 | 1
          loss on both sides           |  0 | 0..497 500 0 1 3..9                    | 0    | 3 | 1
          restart into an old hole     |  0 | 0 2..500 1 0 2..9                      | 0    | 1 | 1
          old stragglers               |  0 | 1..498 500 1..5 499 501 6 500 7        | 1    | 0 | 1
          very late old straggler      |  0 | 1..498 500 1..200 499                  | 0    | 0 | 1
          high outlier                 |  0 | 1..5 4611686018427387904 6..9          | 0    | 0 | 0
          two outliers in a row        |  0 | 1..5 70000 90000 6 8                   | 0    | 1 | 0
          low outlier                  |  0 | 500..505 -77777 506..530               | 0    | 0 | 0
          stray zero                   |  0 | 500..505 0 506..530                    | 0    | 0 | 0
          value thousands early        |  0 | 1..5 3000 6..2999 3001                 | 0    | 0 | 0
          straggler before a long loss |  0 | 1..4 5006 5 5007                       | 0 | 5000 | 0
          wrap                         |  8 | 250..255 0..255 0..9                   | 0    | 0 | 0
          signed wrap                  |  8 | 120..127 -128..-1 0..9                 | 0    | 0 | 0
          loss across the wrap         |  8 | 250..253 2..9                          | 0    | 4 | 0
          delay across the wrap        |  8 | 250..253 0 255 1 254 2                 | 0    | 0 | 0
          re-sent across the wrap      |  8 | 200..255 0..40 250..255 0..45          | 47   | 0 | 0
          restart from the lower half  |  8 | 0..255 0..90 0..255 0..3               | 0    | 0 | 1
          restart from the middle      |  8 | 0..128 0..127 0..9                     | 0    | 0 | 2
          restart from the upper half  |  8 | 0..198 200 0..3 199 4..255 0..3        | 0    | 0 | 1
          """)
  void totalsAreRightForEveryWindowSize(
      String name, int wrapBits, String values, long duplicates, long lost, long restarts) {
    assertTotals(parse(values), wrapBits, new NetFigures(duplicates, lost, restarts));
  }

  @Test
  void casesInTheManualAreTrue() throws IOException {
    List<MatchResult> rows =
        DOCUMENTED_CASE
            .matcher(Files.readString(Path.of("docs", "sequence.md")))
            .results()
            .toList();

    assertThat(rows).hasSizeGreaterThan(15);
    for (MatchResult row : rows) {
      long[] figures = parse(row.group(4) + " " + row.group(5) + " " + row.group(6));
      assertTotals(
          parse(row.group(1)),
          row.group(3) == null ? 0 : Integer.parseInt(row.group(3)),
          new NetFigures(figures[0], figures[1], figures[2]));
    }
  }

  @Test
  void hugeJumpIsOneRange() {
    SequenceTracker tracker = new SequenceTracker(0);

    assertThat(tracker.account(new long[] {0, 1L << 62}).skipped()).isEqualTo((1L << 62) - 1);
    assertThat(tracker.toBytes()).hasSizeLessThan(32);
    assertThat(tracker.account(new long[] {1L << 40})).isEqualTo(SequenceFigures.of(0, 0, 1, 0));
  }

  @Test
  void widestGapSaturatesAndCanBeWithdrawn() {
    long[] widest = {Long.MIN_VALUE, Long.MAX_VALUE};
    long[] withdrawn = {Long.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE + 2};

    assertThat(SequenceTracker.accountWhole(widest, 0).skipped()).isEqualTo(Long.MAX_VALUE);
    assertThat(SequenceTracker.accountWhole(withdrawn, 0).skipped()).isOne();
  }

  @Test
  void oldestHolesAreGivenUpAsLost() {
    SequenceTracker tracker = new SequenceTracker(0);
    long[] evens = LongStream.rangeClosed(0, 1_025).map(i -> 1_000 + 2 * i).toArray();

    assertThat(tracker.account(evens).skipped()).isEqualTo(1_025);
    assertThat(tracker.account(parse("1001"))).isEqualTo(SequenceFigures.of(1, 0, 0, 0));
    assertThat(tracker.account(parse("1003 3049"))).isEqualTo(SequenceFigures.of(0, 0, 2, 0));
  }

  @Test
  void listenerHearsTheOffsetOfEachEvent() {
    long[] values = parse("500 503 501 501 9000 504 1 0 2 0");
    long[] offsets = LongStream.range(70, 70 + values.length).toArray();
    List<String> heard = new ArrayList<>();
    SequenceTracker tracker = new SequenceTracker(0);

    tracker.account(values, offsets, writingTo(heard));

    assertThat(heard)
        .containsExactly(
            "gap 501-502 @71",
            "fill 501 @72",
            "duplicate 501 @73",
            "gap 504-8999 @74",
            "withdrawn 504-8999 @75",
            "restart 1 @76",
            "duplicate 0 @79");
  }

  @Test
  void endOfInputDecidesWhatIsHeld() {
    List<String> heard = new ArrayList<>();
    SequenceTracker tracker = new SequenceTracker(0);
    tracker.account(parse("0..99"));

    assertThat(tracker.account(parse("0 1"), parse("7 8"), writingTo(heard)).isZero()).isTrue();
    assertThat(tracker.finish(writingTo(heard))).isEqualTo(SequenceFigures.of(0, 0, 0, 1));
    assertThat(tracker.finish().isZero()).isTrue();
    assertThat(heard).containsExactly("restart 0 @7");
  }

  @Test
  void sumsSaturate() {
    SequenceFigures large = SequenceFigures.of(1, Long.MAX_VALUE - 1, 2, 3);

    assertThat(large.plus(large)).isEqualTo(SequenceFigures.of(2, Long.MAX_VALUE, 4, 6));
  }

  @Test
  void badArgumentsAreRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new SequenceTracker(64))
        .withMessageContaining("2 to 36");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SequenceFigures.of(0, -1, 0, 0))
        .withMessageContaining("skipped=-1");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> new SequenceTracker(0).account(parse("1 2"), parse("1"), writingTo(List.of())))
        .withMessageContaining("2 values but 1 offsets");
  }

  private static void assertTotals(long[] values, int wrapBits, NetFigures expected) {
    String start = Arrays.toString(Arrays.copyOf(values, Math.min(values.length, 6)));
    assertThat(NetFigures.of(SequenceTracker.accountWhole(values, wrapBits)))
        .as("%s values from %s", values.length, start)
        .isEqualTo(expected);
    for (int size : new int[] {1, 2, 3, 7, 100}) {
      assertThat(Accounts.net(values, wrapBits, () -> size))
          .as("%s in windows of %s", start, size)
          .isEqualTo(expected);
    }
  }

  private static SequenceListener writingTo(List<String> heard) {
    return new SequenceListener() {
      @Override
      public void onDuplicate(long number, long offset) {
        heard.add("duplicate " + number + " @" + offset);
      }

      @Override
      public void onGap(long from, long to, long offset) {
        heard.add("gap " + from + "-" + to + " @" + offset);
      }

      @Override
      public void onFill(long number, long offset) {
        heard.add("fill " + number + " @" + offset);
      }

      @Override
      public void onGapWithdrawn(long from, long to, long offset) {
        heard.add("withdrawn " + from + "-" + to + " @" + offset);
      }

      @Override
      public void onRestart(long number, long offset) {
        heard.add("restart " + number + " @" + offset);
      }
    };
  }
}
