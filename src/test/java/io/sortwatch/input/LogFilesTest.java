package io.sortwatch.input;

import static io.sortwatch.input.FileReading.assertRefused;
import static io.sortwatch.input.Readings.DEFAULTS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The logs here are invented, in the layouts of well-known programs. */
class LogFilesTest {
  private static final Selection FIRST = DEFAULTS.withValue("field:#1");
  private static final long SECOND = 1_000_000_000;

  private static final List<String> MESSAGES =
      List.of(
          "ready",
          "took 12 ms, 3 retries; queue|full",
          "said \"never closed",
          "\"quoted\" and more",
          "\"",
          "caf\u00e9 \u00ff\u00fe",
          "{\"json\":[1,2]}",
          "17",
          "was due at 2001-02-03 04:05:06,789 sharp",
          "a\tb \u001b[31mred");

  /** Each line is a layout, with T for the time and M for the message, and how to read it. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " @ ",
      quoteCharacter = '`',
      textBlock =
          """
          <T> INFO  [main] a.B: <M>            @ yyyy-MM-dd HH:mm:ss,SSS        @ 1 @ false
          <T> - WARN  [Peer:/0:0:2181] - <M>   @ yyyy-MM-dd HH:mm:ss,SSS        @ 1 @ false
          <T> <M>                              @ yyyy-MM-dd'T'HH:mm:ss.SSSXXX   @ 1 @ false
          [<T>] INFO <M> (kafka.Log)           @ yyyy-MM-dd HH:mm:ss,SSS        @ 1 @ false
          [<T>][INFO ][o.e.Node] <M>           @ yyyy-MM-dd'T'HH:mm:ss,SSS      @ 1 @ false
          [<T>] {"text":<M>}                   @ yyyy-MM-dd'T'HH:mm:ssX         @ 1 @ false
          <T> [error] 7#7: *1 <M>              @ yyyy/MM/dd HH:mm:ss            @ 1 @ false
          <T>, Info    CBS   <M>               @ yyyy-MM-dd HH:mm:ss            @ 1 @ false
          api.log.1 <T> 2931 INFO <M>          @ yyyy-MM-dd HH:mm:ss.SSS        @ 2 @ false
          <T>|INFO|4410|<M>                    @ yyyy-MM-dd HH:mm:ss.SSS        @ 1 @ false
          <T> | INFO | <M>                     @ yyyy-MM-dd HH:mm:ss.SSS        @ 1 @ false
          <T>,INFO,<M>                         @ yyyy-MM-dd'T'HH:mm:ssX         @ 1 @ false
          <T>\tINFO\t<M>                       @ yyyy-MM-dd'T'HH:mm:ssX         @ 1 @ false
          <T> 148 INFO dfs.Node: <M>           @ yyMMdd HHmmss                  @ 1 @ true
          <T> INFO storage.Block: <M>          @ yy/MM/dd HH:mm:ss              @ 1 @ true
          <T>  1702  2395 D Window: <M>        @ MM-dd HH:mm:ss.SSS             @ 1 @ true
          <T> gate sshd[81]: <M>               @ MMM ppd HH:mm:ss               @ 1 @ true
          [<T>] [notice] <M>                   @ EEE MMM dd HH:mm:ss yyyy       @ 1 @ true
          [<T>] browser.exe - <M>              @ MM.dd HH:mm:ss                 @ 1 @ true
          <T> [main] DEBUG <M>                 @ HH:mm:ss.SSS                   @ 1 @ true
          <T>|Step|3000|<M>                    @ yyyyMMdd-HH:mm:ss:SSS          @ 1 @ true
          ::1 - - [<T>] "GET /" 200 5 "<M>"    @ dd/MMM/yyyy:HH:mm:ss Z         @ 4 @ true
          """)
  void freeTextAndStackTracesCostNoEntry(String layout, String pattern, int column, boolean told)
      throws IOException {
    Random random = new Random(layout.hashCode());
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    OffsetDateTime start = OffsetDateTime.parse("2024-07-09T23:55:00Z");
    StringBuilder log = new StringBuilder();
    long[] seconds = new long[400];
    for (int i = 1; i < seconds.length; i++) {
      seconds[i] = 2 * i - random.nextInt(9);
    }
    for (long second : seconds) {
      log.append(
              layout
                  .replace("<T>", format.format(start.plusSeconds(second)))
                  .replace("<M>", MESSAGES.get(random.nextInt(MESSAGES.size()))))
          .append('\n');
      if (random.nextInt(6) == 0) {
        log.append("java.io.IOException: error 5\n").append("\tat a.B.c(B.java:7)\n".repeat(9));
        log.append("\t... 12 more\n");
      }
    }
    Selection selection = DEFAULTS.withValue("field:#" + column);
    InputStream bytes = new ByteArrayInputStream(log.toString().getBytes(ISO_8859_1));
    FileValues file =
        FileValues.gather(
            new InputFile(bytes, FileOptions.DETECT, note -> {}),
            told ? selection.withTimeFormat(pattern) : selection,
            row -> {});
    assertThat(sinceFirst(file.groups().get(0).take(), SECOND)).isEqualTo(seconds);
    assertThat(file.advice()).isNull();
  }

  @Test
  void aNumberBeforeFreeTextIsRead() throws IOException {
    String log =
        """
        - 1117838573 node-1 parity error corrected
        FATAL 1117838570 node-22 data "storage interrupt at 0x4, 0x8
        - 1117838577 node-1 ok
        """;
    assertThat(FileReading.of(log, DEFAULTS.withValue("field:#2")).cleanValues())
        .containsExactly(1117838573, 1117838570, 1117838577);
  }

  @Test
  void anEscapedQuotationMarkBeforeTheColumnMovesNothing() throws IOException {
    String log = "::1 \"GET /\" 200 7\n".repeat(300) + "::1 \"GET /\\\"a b\" 400 3\n";
    assertThat(FileReading.of(log, DEFAULTS.withValue("field:#4")).cleanValues()).endsWith(7, 3);
  }

  @Test
  void coloursAndNoBreakSpacesMoveNoColumn() throws IOException {
    String log =
        "\u001b[2m2025-05-06 08:00:03\u001b[0;39m \u001b[32m east\u001b[0m up\n"
            + "2025-05-06\u00a008:00:01\u00a0east down\n";
    long[] times = FileReading.of(log, FIRST.withGroupBy("field:#2")).groups().get("east");
    assertThat(sinceFirst(times, SECOND)).containsExactly(0, -2);
  }

  @Test
  void aDateAndItsTimeAreOneColumn() throws IOException {
    String log =
        """
        2025-05-06 08:00:03.5 east up
        2025-05-06 08:00:09.0 west up
        2025-05-06 08:00:01.5 east went down
        """;
    Map<String, long[]> groups = FileReading.of(log, FIRST.withGroupBy("field:#2")).groups();
    assertThat(groups).containsOnlyKeys("east", "west");
    assertThat(sinceFirst(groups.get("east"), SECOND)).containsExactly(0, -2);
  }

  @Test
  void aNamedTimeColumnIsNeverItsDateAlone() throws IOException {
    String log = "at level text\n2025-05-06 08:00:03 INFO up\n2025-05-06 08:00:01 INFO down";
    long[] times = FileReading.of(log, DEFAULTS.withValue("field:at")).cleanValues();
    assertThat(sinceFirst(times, SECOND)).containsExactly(0, -2);
  }

  @Test
  void aCommaBeforeMillisecondsSeparatesNoColumns() throws IOException {
    String times = "2025-05-06 08:00:03,700\n2025-05-06 08:00:03,050\n";
    for (Selection selection : List.of(DEFAULTS, FIRST)) {
      assertThat(sinceFirst(FileReading.of(times, selection).cleanValues(), 1_000_000))
          .containsExactly(0, -650);
    }
    assertThat(FileReading.of(times, DEFAULTS.withValue("field:#2")).cleanValues())
        .containsExactly(700, 50);
    assertThat(FileReading.of("t,v\n" + times, DEFAULTS.withValue("field:v")).cleanValues())
        .containsExactly(700, 50);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "at seq text\n2025-05-06 08:00:03 3 one two\n2025-05-06 08:00:04 1 three",
        "date time seq pid text\n2025-05-06 08:00:03 3 9 one two\n2025-05-06 08:00:04 1 9 three",
        "#Version: 1.0\n"
            + "#Fields: date time seq bytes\n"
            + "2025-05-06 08:00:03 3 9\n"
            + "2025-05-06 08:00:04 1 9",
        "at seq text\n2025-05-06 08:00:03 3 one\n2025-05-06 08:00:04 1 two",
        "seq,level,text\n3,INFO,one, two, 5\n1,WARN,three",
        "seq|level|text\n3|INFO|\"one\" two\n1|WARN|\"three"
      })
  void aHeaderMayNameTheColumnsOfALog(String text) throws IOException {
    assertThat(FileReading.of(text, DEFAULTS.withValue("field:seq")).cleanValues())
        .containsExactly(3, 1);
  }

  @Test
  void aDelimiterBeforeTheFreeTextStillCostsItsRow() throws IOException {
    String rows = "a,5,9,fine\n".repeat(300) + "b,1,234,9,fine\nc,d,6,9,fine\ne,7,9,fine, too\n";
    FileReading table = FileReading.of("id,seq,n,text\n" + rows, DEFAULTS.withValue("field:seq"));
    assertThat(table.values()).hasSize(301).containsOnly(5, 7);
    assertThat(table.skippedLines()).containsExactly(302L, 303L);
  }

  @Test
  void anEmptyCellIsNotFilledFromTheNextColumn() throws IOException {
    String text = "a b\t3\t9\tx\nc d\t\t9\tx\ne f\t1\t9\tx\n";
    assertThat(FileReading.of(text, DEFAULTS.withValue("field:#2")).values()).containsExactly(3, 1);
  }

  @Test
  void aLogWithNothingSelectedIsRefusedWithTheOptionsThatReadIt() {
    assertRefused(
        "250506 080003 1 INFO up now\n250506 080004 2 WARN going down now", DEFAULTS, "match:");
    assertRefused("at=5 msg=a\nat=3 msg=b", DEFAULTS.withValue("field:at"), "match:\\bat=(\\S+)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " @ ",
      textBlock =
          """
          n=<N> who=<G> note="a b"                 @ n=(\\S+)           @ who=(\\w)
          CreateTime:<N>\tPartition:0\t<G>\t{"a":1} @ CreateTime:(\\d+) @ \\t(\\w)\\t
          8=FIX.4.2^34=<N>^49=<G>^10=7^            @ \\D34=(\\d+)       @ 49=(\\w)
          {"log":"job <G> step <N>"}               @ step (\\d+)        @ job (\\w)
          <G> <N>                                  @ \\d+               @ (x)|(y)
          """)
  void aMatchReadsEveryLineFromTheFirst(String layout, String value, String group)
      throws IOException {
    String log =
        Stream.of("x8", "y5", "x6")
            .map(e -> layout.replace("<G>", e.substring(0, 1)).replace("<N>", e.substring(1)))
            .collect(Collectors.joining("\n", "", "\nno entry\n"))
            .replace('^', '\1');
    FileReading file =
        FileReading.of(log, DEFAULTS.withValue("match:" + value).withGroupBy("match:" + group));
    assertThat(file.groups().values()).containsExactly(new long[] {8, 6}, new long[] {5});
    assertThat(file.skippedLines()).containsExactly(4L);
  }

  @Test
  void aMatchAndAColumnGoTogether() throws IOException {
    String log = "2025-05-06 08:00:03 x sent n=8, ok\n2025-05-06 08:00:04 x n=6\n";
    Selection selection = DEFAULTS.withValue("match:n=(\\d+)").withGroupBy("field:#2");
    assertThat(FileReading.of(log, selection).groups().get("x")).containsExactly(8, 6);
  }

  private static long[] sinceFirst(long[] values, long unit) {
    return LongStream.of(values).map(value -> (value - values[0]) / unit).toArray();
  }
}
