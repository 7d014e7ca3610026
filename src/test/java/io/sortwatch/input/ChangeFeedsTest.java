package io.sortwatch.input;

import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.TIME;
import static io.sortwatch.input.Readings.accepted;
import static io.sortwatch.input.Readings.bytes;
import static io.sortwatch.input.Readings.detail;
import static io.sortwatch.schema.Encoded.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.Reading.Blank;
import io.sortwatch.input.Reading.Fault;
import io.sortwatch.input.internal.SortKeys;
import io.sortwatch.schema.Encoded;
import io.sortwatch.schema.MockRegistry;
import io.sortwatch.schema.SchemaSettings;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --value debezium}. JSON is written with ' for ". */
class ChangeFeedsTest {
  private static final Selection FEED = DEFAULTS.withValue("debezium");
  private static final String CHANGE = "{'op':'u','source':{'connector':'postgresql','lsn':70}}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          postgresql | 'lsn':99,'txId':8                            | 'lsn':100,'txId':7
          mysql      | 'file':'b.999999','pos':900,'row':3          | 'file':'b.1000000','pos':4,'row':0
          mariadb    | 'file':'b.000002','pos':4,'row':9            | 'file':'b.000002','pos':4,'row':10
          sqlserver  | 'commit_lsn':'0a:9f','change_lsn':'0a:9e'    | 'commit_lsn':'0a:a0','change_lsn':'09:01'
          sqlserver  | 'commit_lsn':'b','change_lsn':'a','event_serial_no':1 | 'commit_lsn':'b','change_lsn':'a','event_serial_no':2
          oracle     | 'commit_scn':'99','txSeq':5,'scn':'98'       | 'commit_scn':'100','txSeq':1,'scn':'90'
          oracle     | 'commit_scn':'99','txSeq':9,'scn':'98'       | 'commit_scn':'99','txSeq':10,'scn':'98'
          oracle     | 'commit_scn':'99','scn':'97'                 | 'commit_scn':'99','scn':'98'
          oracle     | 'commit_scn':null,'scn':'99'                 | 'commit_scn':null,'scn':'100'
          """)
  void aLaterChangeHasALargerPosition(String connector, String earlier, String later) {
    String change = "{'op':'u','source':{'connector':'%s',%s}}";

    assertThat(compare(change.formatted(connector, earlier), change.formatted(connector, later)))
        .isNegative();
  }

  @Property(tries = 200)
  void binlogPositionsCompareAsTheirNumbersDo(
      @ForAll @Size(6) List<@IntRange(min = 999_998, max = 1_000_001) Integer> n) {
    String change = "{'__op':'u','__source_file':'b.%s','__source_pos':%s,'__source_row':%s}";
    int[] all = n.stream().mapToInt(Integer::intValue).toArray();

    int order =
        compare(change.formatted(all[0], all[1], all[2]), change.formatted(all[3], all[4], all[5]));

    assertThat(Integer.signum(order))
        .isEqualTo(Integer.signum(Arrays.compare(all, 0, 3, all, 3, 6)));
  }

  @Test
  void aLongerResumeTokenIsNotALargerOne() {
    String change = "{'_id':{'_data':'%s'},'operationType':'update'}";

    assertThat(compare(change.formatted("8201FFFF"), change.formatted("8202"))).isNegative();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'schema':{'type':'struct'},'payload':" + CHANGE + "}",
        "{'offset':3,'payload':'{\\'__source_lsn\\':70}'}",
        "{'schema':{},'payload':{'id':1,'__op':'d','__source_lsn':70}}",
        "{'op':'r','source':{'lsn':1},'payload':'{','__op':'u','__lsn':'70'}",
        "{'op':'c','after':{'lsn':1},'source':{'connector':'postgresql','snapshot':'false','lsn':70}}"
      })
  void everyWrappingGivesTheSamePosition(String wrapped) {
    assertThat(compare(wrapped, CHANGE)).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'op':'r','source':{'connector':'sqlserver','commit_lsn':'0a','change_lsn':null}}",
        "{'op':'c','source':{'connector':'mysql','snapshot':'true','file':'b.1','pos':4}}",
        "{'__op':'r','__source_lsn':70}",
        "{'__source_snapshot':'incremental','__source_lsn':70}",
        "{'op':'t','source':{'connector':'postgresql','lsn':70}}",
        "{'op':'m','source':{'connector':'postgresql','lsn':70}}",
        "{'source':{'connector':'mysql','file':'b.1','pos':4},'ddl':'DROP TABLE t'}",
        "{'schema':{},'payload':{'ts_ms':5}}",
        "{'status':'BEGIN','id':'7:70','event_count':null}",
        "{'_id':{'_id':4,'copyingData':true},'operationType':'insert'}",
        "{'_id':{'_data':'82'},'operationType':'invalidate'}"
      })
  void whatIsNoChangeIsSkippedThoughItLacksTheGroupAndTime(String record) {
    assertThat(read(FEED, record)).isEqualTo(new Reading.Skipped(TIME, Blank.EMPTY_ARRAY));
    assertThat(read(FEED.withGroupBy("field:after.id").withTime("field:at"), record))
        .isEqualTo(new Reading.Skipped(Reading.NO_TIME, Blank.EMPTY_ARRAY));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'op':'u','source':{'connector':'mongodb','ord':1}}       | MISSING   | no exact position
          {'op':'u','source':{'connector':'other','lsn':1}}         | MISSING   | position is not known
          {'op':'u','source':{'connector':'mysql','file':'b.1'}}    | MISSING   | source.file and source.pos
          {'id':1,'__op':'u'}                                       | MISSING   | add.fields
          {'id':1,'ts_ms':5}                                        | MISSING   | no source.connector
          {'id':1,'op':'r'}                                         | MISSING   | no source.connector
          {'__source_lsn':'soon'}                                   | MALFORMED | other than a position in lsn
          {'__source_lsn':70                                        | MALFORMED | cut short
          70                                                        | MALFORMED | not a JSON object
          """)
  void aRecordWithNoPositionIsRejectedWithItsCause(String record, Fault fault, String cause) {
    assertThat(detail(fault, read(FEED, record))).startsWith("The payload").contains(cause);
  }

  @Test
  void positionsThatRiseForOneRowAreNotComparedAcrossRows() {
    Selection whole = FEED.withGroupBy("partition");

    assertThat(detail(Fault.MISSING, read(whole, CHANGE))).contains("--group-by key");
    assertThat(accepted(read(whole, "{'__file':'b.1','__pos':4}")).group()).isNull();
  }

  @Test
  void jsonNullIsATombstoneOnlyWhereAFieldIsSelected() {
    Reading tombstone = new Reading.Skipped(TIME, Blank.TOMBSTONE);

    assertThat(read(FEED, "null")).isEqualTo(tombstone);
    assertThat(read(FEED, "{'schema':null,'payload':null}")).isEqualTo(tombstone);
    assertThat(read(DEFAULTS.withValue("field:a"), "null")).isEqualTo(tombstone);
    assertThat(read(DEFAULTS.withValue("timestamp").withGroupBy("field:a"), "null"))
        .isEqualTo(tombstone);
    assertThat(read(DEFAULTS.withValue("timestamp"), "null")).isInstanceOf(Reading.Values.class);
    assertThat(read(DEFAULTS, "null")).isInstanceOf(Reading.Rejected.class);
  }

  @Test
  void avroAndProtobufGiveThePositionThatJsonGives() {
    String source =
        Encoded.record(
            "S", "{'name':'connector','type':'string'},{'name':'lsn','type':['null','long']}");
    String avro =
        Encoded.record(
            "E", "{'name':'source','type':" + source + "},{'name':'op','type':'string'}");
    String proto = "syntax = \"proto3\"; message E { string __op = 1; int64 __source_lsn = 2; }";
    String value = "{'source':{'connector':'postgresql','lsn':{'long':70}},'op':'%s'}";
    try (MockRegistry registry = new MockRegistry()) {
      registry.avro(1, avro).protobuf(2, proto);
      registry.avro(3, Encoded.record("Beat", "{'name':'ts_ms','type':'long'}"));
      registry.avro(
          4, Encoded.record("Row", "{'name':'ts_ms','type':'long'},{'name':'id','type':'long'}"));
      Selection feed = FEED.withSchemas(SchemaSettings.registry(registry.url()));
      long[] expected = accepted(read(FEED, CHANGE)).values();

      byte[] update = Encoded.framed(1, Encoded.avro(avro, value.formatted("u")));
      assertThat(accepted(read(feed, update)).values()).isEqualTo(expected);
      assertThat(accepted(read(feed, Encoded.framed(2, "00 0a0175 1046"))).values())
          .isEqualTo(expected);
      assertThat(read(feed, Encoded.framed(1, Encoded.avro(avro, value.formatted("r")))))
          .isInstanceOf(Reading.Skipped.class);
      assertThat(read(feed, Encoded.framed(3, "02"))).isInstanceOf(Reading.Skipped.class);
      assertThat(read(feed, Encoded.framed(4, "0202"))).isInstanceOf(Reading.Rejected.class);
    }
  }

  @Test
  void aFileLeavesOutWhatIsNoChangeAndSaysSo() throws IOException {
    String lines =
        List.of(
                "{'id':1,'__op':'r','__lsn':50}",
                "{'id':1,'__lsn':40}",
                "null",
                "{'id':1,'__lsn':9}")
            .stream()
            .map(Encoded::json)
            .collect(Collectors.joining("\n"));

    FileReading ungrouped = FileReading.of(lines, FEED);
    FileReading table =
        FileReading.of("id,__op,__source_lsn\n1,u,40\n1,u,9\n", FEED.withGroupBy("field:id"));

    assertThat(ungrouped.cleanValues()).containsExactly(1, 0);
    assertThat(String.join(" ", ungrouped.notes())).contains("Left out 2 rows", "--group-by");
    assertThat(table.groups().get("1")).containsExactly(1, 0);
    assertThat(table.notes()).isEmpty();
  }

  @Test
  void storedStateKnowsOnlyTheOneWord() {
    assertThat(FEED.describe()).containsEntry("value", "debezium").doesNotContainKey("compare");
    assertThat(FEED.isRanked()).isTrue();
  }

  private static int compare(String first, String second) {
    return Arrays.compareUnsigned(position(first), position(second));
  }

  private static byte[] position(String change) {
    return SortKeys.unpack(accepted(read(FEED, change)).values()).get(0);
  }

  private static Reading read(Selection selection, String record) {
    return read(selection, bytes(json(record)));
  }

  private static Reading read(Selection selection, byte[] payload) {
    return new RecordReader(selection).read(bytes("row"), payload, TIME, HeaderLookup.NONE);
  }
}
