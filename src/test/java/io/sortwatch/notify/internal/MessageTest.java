package io.sortwatch.notify.internal;

import static io.sortwatch.notify.internal.SampleAlerts.MESSAGE;
import static io.sortwatch.notify.internal.SampleAlerts.alert;
import static io.sortwatch.notify.internal.SampleAlerts.firing;
import static io.sortwatch.report.Alert.State.FIRING;
import static io.sortwatch.report.Alert.State.RESOLVED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.GroupFigures;
import io.sortwatch.text.internal.Escaping;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessageTest {
  @Test
  void saysWhatTheManualShows() throws IOException {
    DetailedAlert alert =
        firing("orders", "*")
            .forPartition(0.03, List.of(GroupFigures.of("o-7", 20, 0, 12)))
            .withMonitor("versions");

    String text = message(Stream.of(alert)).get("text").asText();

    assertThat(text).contains("\n```\nsortwatch scan ").endsWith("\n```");
    assertThat(Path.of("docs/notifications.md")).content().contains(text.replace("\n```", ""));
  }

  @Test
  void anAlertThatCameAndWentIsNotFiringAndKeepsItsFigure() throws IOException {
    JsonNode message = message(Stream.of(firing("a", "k"), alert("a", "k", RESOLVED, 0)));

    assertThat(message.get("text").asText())
        .contains("Key `k` in partition 2: Inv/n 2 against a usual 0.001", ", resolved at", "scan")
        .doesNotContain("FIRING");
    assertThat(message.findValuesAsText("state")).containsExactly("firing", "resolved");
  }

  @Test
  void latenessIsADuration() throws IOException {
    DetailedAlert late = firing("a", DetailedAlert.ALL_GROUPS_LATENESS).forLateness(42_000);

    assertThat(message(Stream.of(late)).get("text").asText())
        .contains("Partition 2: records up to 42 s late against");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!channel> <!here> <@U024BE7LH> <#C1|x>",
        "@all @channel ~town-square #tag",
        "` @here `",
        "a\n```\n# @all",
        "<https://example.com|click>",
        "[a](http://example.com) ![b](//example.com)",
        "www.example.com example。com",
        "ann@example.com mailto:ann tel:1",
        "*b* :fire: &lt; \\ $x$ | > %41",
        "\u202egnp\u2028Größe 😀"
      })
  void keyStaysText(String key) throws IOException {
    JsonNode message =
        message(
            Stream.of(
                firing("a", key),
                firing("b", "*").forPartition(1, List.of(GroupFigures.of(key, 1, 0, 1))),
                firing(key, "k").withMonitor(key)));

    String text =
        message.get("text").asText().replaceAll("```\nsortwatch scan .* [ab] .*\n```", "");
    String[] spans = text.split("`", -1);
    assertThat(spans).hasSize(2 * 8 + 1);
    for (int i = 0; i < spans.length; i++) {
      assertThat(spans[i]).matches(i % 2 == 1 ? "[\\p{L}\\p{N}%_=,+/-]+" : "[\\w\\s:.,%/()•…-]*");
    }
    assertThat(key).startsWith(URLDecoder.decode(spans[5], UTF_8));
    assertThat(message.at("/alerts/0/group").asText()).isEqualTo(key);
  }

  @Test
  void commandHasNothingThatAChatActsOnAndMeansTheSameToBash() throws IOException {
    String word = "match:(?<n>\\d+)'s <!here> & ```\n$HOME";

    String block = ChatText.command("printf %s " + Escaping.forShell(word));

    String line = block.substring(4, block.length() - 4);
    assertThat(line).doesNotContain("<", ">", "&", "`", "\n");
    Process bash = new ProcessBuilder("bash", "-c", line).start();
    assertThat(bash.getInputStream()).asString(UTF_8).isEqualTo(word);
  }

  @Test
  void floodInOneTopicHidesNoneOfThreeHundredOthers() throws IOException {
    Stream<DetailedAlert> flood =
        IntStream.range(0, 30_000).mapToObj(i -> alert("flood", "k" + i, FIRING, i == 77 ? 9 : 1));
    Stream<DetailedAlert> others = IntStream.range(0, 300).mapToObj(i -> firing("t" + i, "k"));

    JsonNode message = message(Stream.concat(flood, others));

    assertThat(message.get("text").asText())
        .contains("30,300 alerts fired and 0 resolved, on 301 topics", "0 resolved\n• Key `k77` ")
        .endsWith(" more topics.");
    assertThat(message.findValuesAsText("topic").stream().distinct()).hasSize(301);
    assertThat(message.get("alerts").size() + message.get("omitted").asInt()).isEqualTo(30_300);
  }

  @Test
  void hugeNamesAndKeysStayWithinTheBounds() throws IOException {
    GroupFigures key = GroupFigures.of("😀".repeat(30_000), 1, 0, Long.MAX_VALUE);
    Stream<DetailedAlert> alerts =
        IntStream.range(0, 5)
            .mapToObj(i -> firing("t".repeat(249), "" + i).withMonitor("m".repeat(249)))
            .map(alert -> alert.forPartition(1, List.of(key, key, key)));

    assertThat(message(alerts).get("text").asText()).contains("Worst keys", "sortwatch scan");
  }

  private static JsonNode message(Stream<DetailedAlert> alerts) throws IOException {
    Digest digest = new Digest();
    alerts.forEach(digest::add);
    byte[] json = MESSAGE.json(digest, true);
    JsonNode message = new ObjectMapper().readTree(json);
    assertThat(json).hasSizeLessThan(220_000);
    assertThat(message.get("text").asText()).hasSizeLessThanOrEqualTo(4_000);
    return message;
  }
}
