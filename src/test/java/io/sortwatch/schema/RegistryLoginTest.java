package io.sortwatch.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.sortwatch.TestProcess;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistryLoginTest {
  private static final byte[] THREE = Encoded.framed(1, "06");
  private static final String SECRET = "hunter2";
  private static final String BASIC =
      "Basic " + Base64.getEncoder().encodeToString(("ann:" + SECRET).getBytes(UTF_8));
  private static final Map<String, String> USER =
      Map.of("registry.basic.auth.user.info", "ann:" + SECRET);

  @AutoClose private final MockRegistry registry = new MockRegistry().avro(1, Encoded.AVRO_SEQ);

  private static void assertReads(SchemaSettings settings) {
    settings.check();
    assertThat(new Decoding(settings).payload(THREE)).isEqualTo("{'seq':3}");
    assertThat(settings.toString()).doesNotContain(SECRET);
  }

  private static void assertRefused(Runnable step, String cause) {
    assertThatThrownBy(step::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasNoCause()
        .message()
        .contains(cause)
        .doesNotContain(SECRET, BASIC.substring(6))
        .hasLineCount(1);
  }

  @Test
  void basicAndBearerLoginsAreSent() {
    registry.requireLogin(BASIC);
    assertReads(SchemaSettings.registry(registry.url(), USER));
    assertReads(SchemaSettings.registry(registry.url().replace("//", "//ann:" + SECRET + "@")));

    registry.requireLogin("Bearer " + SECRET);
    assertReads(
        SchemaSettings.registry(registry.url(), Map.of("registry.bearer.auth.token", SECRET)));
  }

  @Test
  void wrongLoginOrPathIsOneSentenceWithNoSecret() {
    String withLogin = registry.url().replace("//", "//ann:" + SECRET + "@");
    assertRefused(SchemaSettings.registry(withLogin + "/wrong")::check, "check the URL");

    registry.requireLogin("Basic other");
    assertRefused(SchemaSettings.registry(withLogin)::check, "refused the login");
    assertRefused(SchemaSettings.registry(registry.url())::check, "set registry.basic.auth");

    registry.close();
    assertThatExceptionOfType(RegistryUnavailableException.class)
        .isThrownBy(SchemaSettings.registry(withLogin)::check)
        .withMessageNotContaining(SECRET);
  }

  @Test
  void loginThatMayNotListSubjectsIsEnough() {
    registry.answer("/subjects", 403, "{\"error_code\":40301}");

    assertReads(SchemaSettings.registry(registry.url()));
  }

  @ParameterizedTest
  @CsvSource({
    "registry.basic.auth.user.info, hunter2, USER:PASSWORD",
    "registry.bearer.auth.token, hunter2é, ASCII",
    "registry.password, hunter2, Unknown key",
    "registry.bearer.auth.credentials.source, OAUTHBEARER, STATIC_TOKEN",
    "registry.ssl.truststore.location, no-such-file, Cannot open"
  })
  void badSettingIsNamedWithoutItsValue(String key, String value, String cause) {
    assertRefused(() -> SchemaSettings.registry(registry.url(), Map.of(key, value)), cause);
  }

  @Test
  void badUrlIsNotQuoted() {
    assertRefused(() -> SchemaSettings.registry("http://ann:" + SECRET + " @x"), "takes a URL");
  }

  @Test
  void redirectTakesTheLoginOnlyToTheSameOrigin() {
    try (MockRegistry other = new MockRegistry().avro(1, Encoded.AVRO_SEQ)) {
      registry.requireLogin(BASIC).redirect("/schemas/ids/1", "/moved");
      registry.redirect("/moved", other.url() + "/schemas/ids/1");

      assertReads(SchemaSettings.registry(registry.url(), USER));
      assertThat(other.requests())
          .containsExactly(new MockRegistry.Request("/schemas/ids/1", null));
    }
  }

  @Test
  void tlsChecksTheServerAndShowsTheClientsCertificate(@TempDir Path folder) throws Exception {
    Path store = newKeyStore(folder);
    Map<String, String> stores = new HashMap<>();
    for (String kind : List.of("truststore", "keystore")) {
      stores.put("registry.ssl." + kind + ".location", store.toString());
      stores.put("registry.ssl." + kind + ".password", SECRET);
    }

    try (MockRegistry secured = new MockRegistry(mutualTls(store), "https")) {
      secured.avro(1, Encoded.AVRO_SEQ);

      assertReads(SchemaSettings.registry(secured.url(), stores));
      assertRefused(SchemaSettings.registry(secured.url())::check, "not trusted");
      String otherName = secured.url().replace("127.0.0.1", "localhost");
      assertRefused(SchemaSettings.registry(otherName, stores)::check, "another host");
      secured.redirect("/subjects", registry.url() + "/subjects");
      assertRefused(SchemaSettings.registry(secured.url(), stores)::check, "from HTTPS");
    }
  }

  private static Path newKeyStore(Path folder) {
    Path store = folder.resolve("store.p12");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-genkeypair -keyalg EC -dname CN=r -ext san=ip:127.0.0.1".split(" ")));
    command.addAll(List.of("-keystore", store.toString(), "-storepass", SECRET));
    try (TestProcess keytool = TestProcess.start(new ProcessBuilder(command))) {
      assertThat(keytool.awaitExit(Duration.ofSeconds(60))).isZero();
    }
    return store;
  }

  private static HttpsServer mutualTls(Path file) throws Exception {
    KeyStore store = KeyStore.getInstance(file.toFile(), SECRET.toCharArray());
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, SECRET.toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    HttpsServer server =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(
        new HttpsConfigurator(context) {
          @Override
          public void configure(HttpsParameters connection) {
            SSLParameters parameters = context.getDefaultSSLParameters();
            parameters.setNeedClientAuth(true);
            connection.setSSLParameters(parameters);
          }
        });
    return server;
  }
}
