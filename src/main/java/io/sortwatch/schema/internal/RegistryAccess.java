package io.sortwatch.schema.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** A registry's addresses, login and TLS settings. None of its messages quotes a value. */
final class RegistryAccess {
  private static final String PREFIX = "registry.";
  private static final String USER_INFO = "registry.basic.auth.user.info";
  private static final String TOKEN = "registry.bearer.auth.token";

  /** Confluent Cloud wants these two beside a token. */
  private static final Map<String, String> HEADER_KEYS =
      Map.of(
          "registry.bearer.auth.logical.cluster", "target-sr-cluster",
          "registry.bearer.auth.identity.pool.id", "Confluent-Identity-Pool-Id");

  /** Which login is used follows from what is set, but a copied configuration has these keys. */
  private static final Map<String, List<String>> SOURCE_KEYS =
      Map.of(
          "registry.basic.auth.credentials.source", List.of("USER_INFO", "URL"),
          "registry.bearer.auth.credentials.source", List.of("STATIC_TOKEN"));

  private static final Pattern TLS_KEY =
      Pattern.compile(
          "registry\\.ssl\\.(key\\.password|truststore\\.(location|password|type|certificates)"
              + "|keystore\\.(location|password|type|key|certificate\\.chain))");

  private final List<String> bases = new ArrayList<>();
  private final Map<String, String> headers = new HashMap<>();
  private final @Nullable SSLContext tls;

  RegistryAccess(String urls, Map<String, String> settings) {
    settings.forEach(RegistryAccess::requireKnown);
    String userInfo = settings.getOrDefault(USER_INFO, "");
    for (String url : urls.split(",", -1)) {
      URI uri = parse(url.strip());
      String path = uri.getRawPath().replaceFirst("/+$", "");
      String authority = uri.getRawAuthority().replaceFirst("^.*@", "");
      bases.add(uri.getScheme().toLowerCase(Locale.ROOT) + "://" + authority + path);
      if (userInfo.isEmpty() && uri.getRawUserInfo() != null) {
        userInfo = uri.getUserInfo();
      }
    }
    logIn(userInfo, settings.getOrDefault(TOKEN, "").strip());
    HEADER_KEYS.forEach((key, header) -> putHeader(header, key, settings.getOrDefault(key, "")));
    tls = tls(settings);
  }

  /** Returns the URLs without a login or a final slash. They are safe to print. */
  List<String> bases() {
    return bases;
  }

  /** Returns whether the URLs choose one context, in which an id can mean only one schema. */
  boolean namesContext() {
    return bases.stream().allMatch(base -> base.matches(".*/contexts/[^/]+"));
  }

  /** Returns the headers of the login, which are for the registry's own hosts only. */
  Map<String, String> headers() {
    return headers;
  }

  @Nullable SSLContext tls() {
    return tls;
  }

  /** Returns what to do about a login that was refused. */
  String loginAdvice() {
    String login = headers.get("Authorization");
    if (login == null) {
      return "set " + USER_INFO + " or " + TOKEN;
    }
    return "check " + (login.startsWith("Basic") ? USER_INFO : TOKEN) + " and its permissions";
  }

  private void logIn(String userInfo, String token) {
    if (!userInfo.isEmpty() && !token.isEmpty()) {
      throw new IllegalArgumentException(
          "The schema registry has two logins: keep %s or %s.".formatted(USER_INFO, TOKEN));
    }
    if (!userInfo.isEmpty()) {
      if (!userInfo.contains(":")) {
        throw new IllegalArgumentException(USER_INFO + " has no colon: write USER:PASSWORD.");
      }
      String encoded = Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8));
      headers.put("Authorization", "Basic " + encoded);
    } else if (!token.isEmpty()) {
      putHeader("Authorization", TOKEN, "Bearer " + token);
    }
  }

  /** The HTTP client would quote a value that it refuses. */
  private void putHeader(String header, String key, String value) {
    if (!value.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      throw new IllegalArgumentException(key + " must be one line of ASCII.");
    }
    if (!value.isEmpty()) {
      headers.put(header, value);
    }
  }

  private static void requireKnown(String key, String value) {
    List<String> sources = SOURCE_KEYS.get(key);
    if (sources != null && !sources.contains(value.strip())) {
      throw new IllegalArgumentException(
          "%s takes only %s.".formatted(key, String.join(" or ", sources)));
    }
    if (sources == null
        && !List.of(USER_INFO, TOKEN).contains(key)
        && !HEADER_KEYS.containsKey(key)
        && !TLS_KEY.matcher(key).matches()) {
      throw new IllegalArgumentException(
          ("Unknown key '%s': a schema registry takes %s, %s, registry.ssl.truststore.*,"
                  + " registry.ssl.keystore.* and registry.ssl.key.password.")
              .formatted(BadSchemaException.plain(key), USER_INFO, TOKEN));
    }
  }

  private static URI parse(String url) {
    try {
      URI uri = new URI(url);
      boolean web = String.valueOf(uri.getScheme()).matches("(?i)https?");
      if (web && uri.getHost() != null && uri.getRawQuery() == null && uri.getFragment() == null) {
        return uri;
      }
      throw badUrl();
    } catch (URISyntaxException e) {
      throw badUrl(); // The cause would quote a password in the URL.
    }
  }

  private static IllegalArgumentException badUrl() {
    return new IllegalArgumentException(
        "--schema-registry takes a URL such as https://registry:8081, with no underscore in its"
            + " host name.");
  }

  /** Kafka's own loader, so that these keys mean what they mean for a broker, PEM included. */
  private static @Nullable SSLContext tls(Map<String, String> settings) {
    Map<String, String> own = new HashMap<>();
    settings.forEach(
        (key, value) -> {
          if (TLS_KEY.matcher(key).matches() && !value.isEmpty()) {
            own.put(key.substring(PREFIX.length()), value);
          }
        });
    if (own.isEmpty()) {
      return null;
    }
    try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
      factory.configure(new ConfigDef().withClientSslSupport().parse(own));
      return factory.sslContext();
    } catch (KafkaException e) {
      throw new IllegalArgumentException(
          "Cannot open the schema registry's trust store or key store: check the location, type"
              + " and password in registry.ssl.*.");
    }
  }
}
