package io.sortwatch.input.internal;

import com.fasterxml.jackson.core.JsonParser;
import io.sortwatch.input.HeaderLookup;
import io.sortwatch.schema.SchemaSettings;
import io.sortwatch.schema.internal.Framing;
import io.sortwatch.schema.internal.SchemaDecoder;
import io.sortwatch.schema.internal.UndecodableException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a whole payload, whatever its encoding, to see which fields it has. For one thread. */
public final class PayloadOpener {
  private final SchemaDecoder decoder;

  public PayloadOpener(SchemaSettings schemas) {
    decoder = schemas.decoder(List.of());
  }

  /**
   * Returns a parser that is about to start an object or array, or null if the payload is none.
   *
   * @throws io.sortwatch.schema.RegistryUnavailableException if its schema cannot be fetched now
   */
  public @Nullable JsonParser open(String topic, byte[] payload, HeaderLookup headers) {
    decoder.topic(topic);
    if (payload.length > RecordLimits.RECORD_BYTES) {
      return null;
    }
    try {
      byte[] decoded = decoder.whole(payload, headers::last);
      byte[] json = decoded != null ? decoded : Payloads.unwrapped(payload);
      return Encodings.opensJson(json, 0) ? JsonDialect.FACTORY.createParser(json) : null;
    } catch (UndecodableException | IOException e) {
      return null;
    }
  }

  /**
   * Returns the rest of a sentence on why a payload that has a schema, or starts as JSON, cannot be
   * decoded. Returns null if it can, or if it is neither.
   */
  public @Nullable String problem(String topic, byte[] payload, HeaderLookup headers) {
    if (payload.length > RecordLimits.RECORD_BYTES) {
      return "is too large to decode: use --value timestamp or header:NAME";
    }
    try (JsonParser parser = open(topic, payload, headers)) {
      if (parser != null) {
        parser.nextToken();
        parser.skipChildren();
        return null;
      }
      return decoder.whole(payload, headers::last) != null
          ? null
          : Framing.explain(payload, headers::last);
    } catch (UndecodableException e) {
      return e.problem();
    } catch (IOException e) {
      return "starts as JSON does, but is not JSON: for text, pass --value match:REGEX";
    }
  }
}
