package io.sortwatch.input;

import static io.sortwatch.input.FileReading.assertRefused;
import static io.sortwatch.input.FileReading.marked;
import static io.sortwatch.input.Readings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.FileOptions.DecimalMark;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableFilesTest {
  private static final Selection SEQ = DEFAULTS.withValue("field:seq_no");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,seq_no\na,3\nb,1\n",
        "id\tseq_no\r\na\t3\r\n\t1\r\n",
        "\"id\";\"seq_no\"\n\"a;\"\"b\";\"3\"\n\"c\nd\";1",
        "x;seq_no\n1,5;3\n2,5;1",
        "id|seq_no\na|3\nb|1",
        "  id   seq_no\n   a        3\n   b        1",
        "id\tseq_no\n\"Hello\" there\t3\n5\" disk\t1",
        "id, seq_no \n\"a, b\", 3\n\n,\n  \nb, \"1\"\n,\n",
        "Export, May 2024\n\nseq_no,all\n\nid,seq_no,x,y\na,3,,\nb,1,,",
        "sep=;\nid;seq_no\na;3\nb;1",
        "ID,SEQ_NO\na,3\nb,1",
        "Id,Seq No\na,3\nb,1",
        "SEQ_NO,seq_no\n9,3\n9,1",
        ",seq_no\n0,3\n1,1",
        "id,seq_no\na,3,\nb,1,",
        "id,seq_no,\na,3\nb,1",
        "seq_no,2024\n3,9\n1,9",
        "[id],seq_no\na,3\nb,1",
        "id,seq_no\na,3\n\uFEFFseq_no,id\n1,b",
        "id,seq_no\ntotal,3\ntotal,1",
        "seq_no\n3\n1",
        "{\"seq_no\":3}\r\n\r\n{\"seq_no\":\"1\"}\r\n",
        "{\"seq_no\":3},\n{\"seq_no\":1}",
        "{\"seq_no\":3}{\"seq_no\":1}",
        "{\n  \"seq_no\": 3\n}\n{\n  \"seq_no\": 1\n}",
        "// note\n[\n{\"seq_no\":3},\n{\"seq_no\":1},\n]",
        "{\"seq_no\":[3,1]}"
      })
  void everyLayoutGivesTheSameColumn(String text) throws IOException {
    assertThat(FileReading.of(text, SEQ).cleanValues()).containsExactly(3, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,seq_no\n7,3\n8,1",
        "A title\n\nid;seq_no\na;3\nb;1",
        "id seq_no\n7 3\n8 1",
        "id,seq_no\n7,300"
      })
  void aTableWithNoValueChosenListsItsColumns(String text) {
    assertRefused(text, DEFAULTS, "--value field:", "id, seq_no");
  }

  @Test
  void aColumnThatIsAbsentOrInDoubtIsRefused() {
    assertRefused("id,n\na,3", SEQ, "\"seq_no\"", "id, n");
    assertRefused("Seq_No,SEQ_NO\n1,3", SEQ, "ambiguous", "Seq_No, SEQ_NO");
    assertRefused("seq_no,seq_no\n1,3", SEQ, "ambiguous", "#1, #2");
  }

  @Test
  void columnsWithNoHeaderGoByPosition() throws IOException {
    assertRefused("a,3\nb,1", DEFAULTS, "#1, #2");
    assertRefused("2024-01-01T09:30:00Z,3\n2024-01-01T09:31:00Z,1", DEFAULTS, "#1, #2");
    for (String text : List.of("a,3\nb,1", "7,3\n8,1", "n,n\n7,3\n8,1", "Title\n7 3\n8 1")) {
      assertThat(FileReading.of(text, DEFAULTS.withValue("field:#2")).values())
          .containsExactly(3, 1);
    }
  }

  @Test
  void unusableRowsAreSkippedWithTheirLines() throws IOException {
    String text = "id,seq_no,x\n\"a\na\",3,0\nb,NA,0\nc,,0\nd,1,234,0\n5,0\ne,1,0\nTotal,4,0\n";
    FileReading table = FileReading.of(text, SEQ);
    assertThat(table.values()).containsExactly(3, 1);
    assertThat(table.skippedLines()).containsExactly(4L, 5L, 6L, 7L, 9L);
  }

  @Test
  void aBadLineOfJsonLinesCostsOnlyItself() throws IOException {
    String text =
        "no\":9}\n{\"seq_no\":3}\n{\"seq_no\":\n{\"x\":\"%s\"}\n{\"seq_no\":1}\n{}"
            .formatted("x".repeat(16 << 20));
    FileReading lines = FileReading.of(text, SEQ);
    assertThat(lines.values()).containsExactly(3, 1);
    assertThat(lines.skippedLines()).containsExactly(1L, 3L, 4L, 6L);
    assertThat(lines.skipped().get(2).detail()).contains("16 MiB");
  }

  @Test
  void damageThatHidesTheRowsAfterItEndsTheReading() {
    assertRefused("id,seq_no\na,3\n\"b,1\nc,2", SEQ, "line 3", "quotation mark");
    assertRefused("id,seq_no\na,3\n\"b,1\n\"c\",2", SEQ, "line 3", "quotation mark");
    assertRefused("id,seq_no\na,3\n\"" + "b,1\n".repeat(5 << 20), SEQ, "line 3", "16 MiB");
    assertRefused("[{\"seq_no\":3},\n{\"seq_no\":1", SEQ, "line 2", "cut short");
  }

  @Test
  void localNumbersAreRefusedByNameAndThenReadRightly() throws IOException {
    assertRefused("id,seq_no\na,999\nb,\"1,234\"", SEQ, "Line 3", "thousands");
    String german = "id;seq_no\na;999\nb;1.000\nc;2.345.678,0";
    assertRefused(german, SEQ, "Line 3", "thousands");
    assertThat(FileReading.of(german, SEQ, marked(DecimalMark.COMMA)).cleanValues())
        .containsExactly(999, 1000, 2_345_678);
  }

  @Test
  void groupsComeInOrderOfAppearanceAndWrapApart() throws IOException {
    Selection grouped = SEQ.withGroupBy("field:id").withWrapBits(4);
    Map<String, long[]> groups = FileReading.of("id,seq_no\nb,15\nB,1\n,7\nb,0", grouped).groups();
    assertThat(groups.keySet()).containsExactly("b", "B", null);
    assertThat(groups.values())
        .containsExactly(new long[] {15, 16}, new long[] {1}, new long[] {7});
  }

  @Test
  void aDelimiterCanBeGiven() throws IOException {
    FileOptions colons = new FileOptions(null, ':', null, null);
    assertThat(FileReading.of("id:seq_no\na,b:3\nc,d:1", SEQ, colons).cleanValues())
        .containsExactly(3, 1);
  }
}
