package io.sortwatch.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;

class ClientPrefixesTest {
  @Test
  void theMainConsumerGetsWhatStreamsGivesItUnderEveryMixOfPrefixes() {
    List<String> prefixes = List.of("", "consumer.", "main.consumer.", "restore.consumer.");
    for (int mix = 0; mix < 1 << prefixes.size(); mix++) {
      Map<String, Object> config =
          new HashMap<>(Map.of("application.id", "app", "bootstrap.servers", "127.0.0.1:1"));
      for (int i = 0; i < prefixes.size(); i++) {
        if ((mix >> i & 1) == 1) {
          config.put(prefixes.get(i) + "client.rack", "rack-" + i);
        }
      }
      Map<String, Object> expected = new StreamsConfig(config).getMainConsumerConfigs("g", "c", 1);

      assertThat(ClientPrefixes.mainConsumer(config).get("client.rack"))
          .isEqualTo(expected.get("client.rack"));
    }
  }
}
