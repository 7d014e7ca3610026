package io.sortwatch.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.schema.internal.SchemaDecoder;
import io.sortwatch.schema.internal.UndecodableException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Decodes for tests: gives JSON with ' for ", or the kind of reject and its cause. */
final class Decoding {
  private final SchemaSettings settings;
  private final Map<String, byte[]> headers = new HashMap<>();
  private String topic;

  Decoding(SchemaSettings settings) {
    this.settings = settings;
  }

  static Decoding with(MockRegistry registry) {
    return new Decoding(SchemaSettings.registry(registry.url()));
  }

  Decoding topic(String name) {
    topic = name;
    return this;
  }

  Decoding header(String name, String hex) {
    headers.put(name, Encoded.hex(hex));
    return this;
  }

  /** Decodes what the paths select, or everything if there are none. */
  String payload(byte[] payload, String... paths) {
    SchemaDecoder decoder = settings.decoder(List.of(paths));
    decoder.topic(topic);
    try {
      byte[] json =
          paths.length == 0
              ? decoder.whole(payload, headers::get)
              : decoder.selected(payload, headers::get);
      return json == null ? null : new String(json, UTF_8).replace('"', '\'');
    } catch (UndecodableException e) {
      return (e.isLimit() ? "LIMIT " : "REJECT ") + e.problem();
    }
  }

  String key(byte[] key) {
    SchemaDecoder decoder = settings.decoder(List.of());
    decoder.topic(topic);
    try {
      return decoder.key(key, headers::get);
    } catch (UndecodableException e) {
      return "REJECT " + e.problem();
    }
  }
}
