package io.sortwatch.schema.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.sortwatch.schema.internal.RegistryHttp.Answer;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The questions that are put to a registry with Confluent's API. */
final class RegistryApi {
  /** A schema ready for use, and the length of the text that it was made from. */
  record Fetched(BodyDecoder decoder, int textLength) {}

  private static final int PAGE = 200;
  private static final int LISTING_REQUESTS = 2000;

  private final RegistryAccess access;
  private final RegistryHttp http;
  private final MessageChoice choice;

  RegistryApi(RegistryAccess access, @Nullable String message) {
    this.access = access;
    this.http = new RegistryHttp(access);
    this.choice = new MessageChoice(message, false);
  }

  /** Returns if the registry answers as one. A login may be allowed only one of the questions. */
  void check() throws RegistryFailure {
    Answer subjects = http.get("/subjects?limit=1");
    if (subjects.status() == 200 && (subjects.body().isArray() || subjects.tooLarge())) {
      return;
    }
    Answer schema = subjects.status() == 401 ? subjects : http.get("/schemas/ids/1");
    if (!holdsSchema(schema) && !schema.isRefusal()) {
      throw unusable(subjects.status() == 403 ? subjects : schema);
    }
  }

  /** Returns the schema, or null if the registry does not know the id. */
  @Nullable Fetched fetch(SchemaId id) throws RegistryFailure, BadSchemaException {
    JsonNode root =
        schema(id.guid() == null ? "/schemas/ids/" + id.number() : "/schemas/guids/" + id.guid());
    if (root == null) {
      return null;
    }
    refuseRules(root.path("ruleSet"));
    String text = root.path("schema").asText();
    String type = root.path("schemaType").asText("AVRO");
    if (type.equals("JSON")) {
      return new Fetched(Formats.JSON, 0);
    }
    References references = new References(text);
    references.addAll(root);
    BodyDecoder decoder =
        switch (type) {
          case "AVRO" -> Formats.avro(text, new LinkedHashSet<>(references.texts.values()), null);
          case "PROTOBUF" -> Formats.protobuf(text, references.texts::get, choice);
          default ->
              throw new BadSchemaException(
                  "is of the type " + BadSchemaException.plain(type) + ", which is not read");
        };
    return new Fetched(decoder, references.length);
  }

  /** Returns the ids of all schemas, or as many of them as the registry will tell. */
  Set<SchemaId> listIds() throws RegistryFailure {
    Set<SchemaId> ids = new HashSet<>();
    for (int page = 0; page < LISTING_REQUESTS; page++) {
      JsonNode schemas = list("/schemas?deleted=true&limit=" + PAGE + "&offset=" + page * PAGE);
      schemas.forEach(schema -> addIds(schema, ids));
      if (schemas.size() != PAGE) {
        break;
      }
    }
    return ids.isEmpty() ? listIdsBySubject() : ids;
  }

  RegistryFailure silent() {
    return http.failure("is not answering", false);
  }

  private Set<SchemaId> listIdsBySubject() throws RegistryFailure {
    Set<SchemaId> ids = new HashSet<>();
    int requests = 0;
    for (JsonNode subject : list("/subjects?deleted=true")) {
      String versions = versionsPath(subject.asText());
      if (++requests > LISTING_REQUESTS) {
        break;
      }
      for (JsonNode version : list(versions + "?deleted=true")) {
        if (++requests <= LISTING_REQUESTS) {
          addIds(http.get(versions + "/" + version.asInt() + "?deleted=true").body(), ids);
        }
      }
    }
    return ids;
  }

  private JsonNode list(String path) throws RegistryFailure {
    JsonNode body = http.get(path).body();
    return body.isArray() ? body : MissingNode.getInstance();
  }

  private static void addIds(JsonNode schema, Set<SchemaId> ids) {
    if (schema.path("id").isInt()) {
      ids.add(SchemaId.of(schema.path("id").asInt()));
    }
    String guid = schema.path("guid").asText();
    if (guid.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
      ids.add(SchemaId.of(UUID.fromString(guid)));
    }
  }

  private @Nullable JsonNode schema(String path) throws RegistryFailure, BadSchemaException {
    Answer answer = http.get(path);
    if (holdsSchema(answer)) {
      return answer.body();
    }
    if (answer.tooLarge()) {
      throw DecodeLimits.schemaTooLarge();
    }
    if (answer.isRefusal()) {
      return null;
    }
    if (answer.status() != 404) {
      throw unusable(answer);
    }
    // A proxy with no registry behind it says 404 too. So does a registry that has no GUIDs.
    check();
    Answer again = http.get(path);
    if (!holdsSchema(again) && again.status() != 404) {
      throw unusable(again);
    }
    return holdsSchema(again) ? again.body() : null;
  }

  private static boolean holdsSchema(Answer answer) {
    return answer.status() == 200 && answer.body().path("schema").isTextual();
  }

  private RegistryFailure unusable(Answer answer) {
    return http.failure(
        answer.status() == 401 || answer.status() == 403
            ? "refused the login with HTTP status %s: %s"
                .formatted(answer.status(), access.loginAdvice())
            : "does not answer as a registry (HTTP status %s): check the URL and its path"
                .formatted(answer.status()),
        true);
  }

  /** A condition only checks a record, and a migration is for readers. Others change the bytes. */
  private static void refuseRules(JsonNode ruleSet) throws BadSchemaException {
    for (String phase : List.of("domainRules", "encodingRules")) {
      for (JsonNode rule : ruleSet.path(phase)) {
        if (!rule.path("disabled").asBoolean() && !rule.path("kind").asText().equals("CONDITION")) {
          throw new BadSchemaException(
              ("has a ruleSet that may encrypt or transform records (%s), which is not applied:"
                      + " use --value timestamp or header:NAME")
                  .formatted(BadSchemaException.plain(rule.path("type").asText("a rule"))));
        }
      }
    }
  }

  private static String versionsPath(String subject) {
    return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20") + "/versions";
  }

  /** All that one schema refers to, by name, each before any that uses it. */
  private final class References {
    private final Map<String, String> texts = new LinkedHashMap<>();
    private final Set<String> started = new HashSet<>();
    private int length;

    References(String root) throws BadSchemaException {
      count(root);
    }

    void addAll(JsonNode schema) throws RegistryFailure, BadSchemaException {
      for (JsonNode reference : schema.path("references")) {
        String name = reference.path("name").asText();
        if (started.add(name)) {
          JsonNode target = resolve(reference);
          count(target.path("schema").asText());
          addAll(target);
          texts.put(name, target.path("schema").asText());
        }
      }
    }

    private JsonNode resolve(JsonNode reference) throws RegistryFailure, BadSchemaException {
      String subject = reference.path("subject").asText();
      int version = reference.path("version").asInt();
      JsonNode target = schema(versionsPath(subject) + "/" + version + "?deleted=true");
      if (target == null) {
        throw new BadSchemaException(
            "refers to version %s of the subject %s, which the registry does not have"
                .formatted(version, BadSchemaException.plain(subject)));
      }
      return target;
    }

    private void count(String text) throws BadSchemaException {
      length += text.length();
      if (length > DecodeLimits.SCHEMA_BYTES || started.size() > DecodeLimits.SCHEMA_REFERENCES) {
        throw DecodeLimits.schemaTooLarge();
      }
    }
  }
}
