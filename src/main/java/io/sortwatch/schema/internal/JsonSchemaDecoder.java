package io.sortwatch.schema.internal;

import static io.sortwatch.schema.internal.RegistryHttp.JSON;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads records that have a JSON Schema, which matters only for the properties that it tags for a
 * rule. Those go by name, at any depth, so that no {@code $ref} has to be followed.
 */
final class JsonSchemaDecoder implements BodyDecoder {
  private final FieldRules rules;
  private final Set<String> tagged = new HashSet<>();

  /** Takes the schema and all that it refers to. */
  JsonSchemaDecoder(FieldRules rules, Collection<String> schemas) throws BadSchemaException {
    this.rules = rules;
    try {
      for (String schema : schemas) {
        findTagged(JSON.readTree(schema), null);
      }
    } catch (IOException e) {
      throw BadSchemaException.invalid("JSON", e);
    }
  }

  private void findTagged(JsonNode schema, @Nullable String property) throws BadSchemaException {
    if (rules.appliesTo(schema.path(FieldRules.TAGS))) {
      if (property == null) {
        throw FieldRules.refusal(rules.types());
      }
      tagged.add(property);
    }
    JsonNode properties = schema.path("properties");
    for (Map.Entry<String, JsonNode> member : properties.properties()) {
      findTagged(member.getValue(), member.getKey());
    }
    for (JsonNode part : schema) {
      if (!part.equals(properties)) {
        findTagged(part, property);
      }
    }
  }

  @Override
  public byte[] bare(byte[] payload, JsonOutput out) {
    return payload;
  }

  @Override
  public byte[] framed(Frame frame, JsonOutput out) throws UndecodableException {
    byte[] body = Arrays.copyOfRange(frame.bytes(), frame.from(), frame.bytes().length);
    if (!out.isKey()) {
      return rules.isEmpty() ? body : withoutTagged(body, out);
    }
    // Nothing else parses a key. It keeps its own spelling, so that no two get one name.
    JsonOutput.text(body, 0, body.length);
    withoutTagged(body, out);
    return body;
  }

  private byte[] withoutTagged(byte[] body, JsonOutput out) throws UndecodableException {
    // JSON holds no zero, and Jackson would take one for a sign of UTF-16.
    if (body.length > 1 && (body[0] == 0 || body[1] == 0)) {
      throw notJson();
    }
    try (JsonParser in = JSON.createParser(body)) {
      return out.collect(body.length, () -> copy(in, out));
    } catch (IOException e) {
      throw notJson();
    }
  }

  private void copy(JsonParser in, JsonOutput out) throws IOException, UndecodableException {
    do {
      JsonToken token = in.nextToken();
      if (token == null) {
        throw notJson();
      }
      if (token == JsonToken.FIELD_NAME
          && (tagged.contains(in.currentName()) || rules.mayChange(in.currentName()))) {
        out.leaveOut(in.currentName());
        in.nextToken();
        in.skipChildren();
      } else if (token.isNumeric()) {
        out.json().writeNumber(in.getText());
      } else {
        out.json().copyCurrentEvent(in);
      }
    } while (!in.getParsingContext().inRoot());
    if (in.nextToken() != null) {
      throw notJson();
    }
  }

  private static UndecodableException notJson() {
    return UndecodableException.malformed("names a JSON Schema, but is not JSON");
  }
}
