package io.sortwatch.input;

import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.accepted;
import static io.sortwatch.input.Readings.detail;
import static io.sortwatch.input.Readings.read;
import static io.sortwatch.input.Readings.values;
import static io.sortwatch.schema.Encoded.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.sortwatch.input.Reading.Fault;
import io.sortwatch.schema.Encoded;
import io.sortwatch.schema.MockRegistry;
import io.sortwatch.schema.SchemaSettings;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import net.jqwik.api.constraints.WithNull;
import org.junit.jupiter.api.Test;

/** Groups of several parts or of an object, and {@code --compare list:}. */
class GroupsAndStatesTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Selection N = DEFAULTS.withValue("field:n");
  private static final Selection PAIR = N.withGroups(List.of("field:a", "field:b"));
  private static final Selection STATES = DEFAULTS.withCompare("list:NONE, 7,1.5,Paid");

  @Property(tries = 200)
  void aCombinationsNameGivesBackItsParts(
      @ForAll @WithNull @StringLength(max = 5) @Chars({'"', ',', '\\', ']', 'n', '\n'}) String a,
      @ForAll @WithNull @StringLength(max = 5) @Chars({'"', ',', '\\', '[', 'é'}) String b)
      throws IOException {
    String record = JSON.createObjectNode().put("n", 1).put("a", a).put("b", b).toString();

    String name = accepted(read(PAIR, record)).group();

    assertThat(Arrays.asList(JSON.readValue(name, String[].class))).containsExactly(a, b);
  }

  @Test
  void aTableNamesACombinationAsJsonDoes() throws IOException {
    assertThat(FileReading.of("a,b,n\nx,,1\nx,7,2\n", PAIR).groups())
        .containsOnlyKeys(
            group(PAIR, "{'n':1,'a':'x','b':null}"), group(PAIR, "{'n':1,'a':'x','b':7}"));
  }

  @Test
  void aCombinationPastTheLimitIsRejected() {
    String record = json("{'n':1,'a':'%s','b':'%1$s'}".formatted("x".repeat(1_500)));

    assertThat(detail(Fault.LIMIT, read(PAIR, record))).startsWith("The group is longer");
  }

  @Test
  void severalGroupsAreDescribedAsNoOneGroupIs() {
    assertThat(PAIR.groups()).containsExactly("field:a", "field:b");
    assertThat(PAIR).isNotEqualTo(N.withGroupBy("field:a,field:b"));
    assertThat(N.withGroups(List.of("partition", "key", "key"))).isEqualTo(N);
    assertThat(N.describe()).containsEntry("group-by", "key");
  }

  @Test
  void anObjectIsNamedWithItsMembersSorted() {
    Selection byA = N.withGroupBy("field:a");
    String record = "{'n':1,'b':'x','a':{ 'z':[2,{'q':1.50,'p':null}], 'k':'\\u0041'}}";
    String name = json("{'k':'A','z':[2,{'p':null,'q':1.50}]}");

    assertThat(group(byA, record)).isEqualTo(name);
    assertThat(group(PAIR, record)).isEqualTo("[" + name + ",\"x\"]");
    assertThat(detail(Fault.MALFORMED, read(byA, json("{'n':1,'a':{'k':1,'k':2}}"))))
        .contains("repeats a name");
  }

  @Test
  void anAvroObjectKeepsTheMembersThatNoPathNames() {
    String labels =
        Encoded.record("L", "{'name':'job','type':'string'},{'name':'host','type':'int'}");
    String schema =
        Encoded.record("E", "{'name':'n','type':'long'},{'name':'a','type':" + labels + "}");
    try (MockRegistry registry = new MockRegistry()) {
      registry.avro(1, schema);
      Selection byA = N.withGroupBy("field:a").withSchemas(SchemaSettings.registry(registry.url()));
      byte[] record = Encoded.framed(1, Encoded.avro(schema, "{'n':1,'a':{'job':'j','host':4}}"));

      assertThat(accepted(read(byA, record)).group()).isEqualTo(json("{'host':4,'job':'j'}"));
    }
  }

  @Test
  void aStateIsItsPlaceInTheList() throws IOException {
    assertThat(values(STATES, "Paid")).containsExactly(3);
    assertThat(values(STATES, "7")).containsExactly(1);
    assertThat(values(STATES, "[7,7]")).containsExactly(1, 1);
    assertThat(values(STATES.withValue("field:s"), json("{'s':['Paid',1.5]}")))
        .containsExactly(3, 2);
    assertThat(
            FileReading.of("id,s\n1,Paid\n1,NONE\n1,1.5\n", STATES.withValue("field:s"))
                .cleanValues())
        .containsExactly(3, 0, 2);
    assertThat(STATES.describe()).containsEntry("compare", "list:NONE,7,1.5,Paid");
  }

  @Test
  void anyOtherWordIsRejected() {
    assertThat(detail(Fault.MALFORMED, read(STATES, "PAID"))).contains("--compare list:");
    assertThat(detail(Fault.MALFORMED, read(STATES, "2"))).contains("--compare list:");
  }

  private static String group(Selection selection, String record) {
    return accepted(read(selection, json(record))).group();
  }
}
