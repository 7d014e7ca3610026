package io.sortwatch.text.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
  @Test
  void secretsAreBlankedWhereverTheyArePrinted() {
    Secrets secrets = new Secrets();
    secrets.consider("sasl.jaas.config", "Module required username=\"ann\" password=\"s3 cr;et\";");
    secrets.consider("my.plugin.secret", "hunter2");
    secrets.consider("client.id", "visible");
    ByteArrayOutputStream printed = new ByteArrayOutputStream();

    secrets
        .guard(new PrintStream(printed, true, UTF_8))
        .print("ann: s3 cr;et, hunter2, visible é\n");

    assertThat(printed.toString(UTF_8)).isEqualTo("ann: [hidden], [hidden], visible é\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          apikey                       | hunter2
          vendor.api_key               | hunter2
          consumer.vendor.accessKeyId  | hunter2
          vendor.passphrase            | hunter2
          vendor.db.pass               | hunter2
          vendor.token.value           | hunter2
          vendor.header.authorization  | hunter2
          registry.basic.auth.user.info | ann:hunter2
          vendor.url                   | https://ann:hunter2@example.org/
          sasl.jaas.config             | Module required apiKey="hunter2";
          sasl.jaas.config             | Module required useKeyTab=true oauth.client.secret='hunter2';
          sasl.jaas.config             | Module required secretAccessKey=hunter2 user=ann;
          """)
  void secretIsFoundUnderAnyUsualName(String name, String value) {
    Secrets secrets = new Secrets();
    secrets.consider(name, value);

    assertThat(secrets.hide("near hunter2.")).isEqualTo("near [hidden].");
  }

  @Test
  void whatOnlyDescribesASecretStaysReadable() {
    Secrets secrets = new Secrets();
    secrets.consider("ssl.keystore.location", "/etc/store.p12");
    secrets.consider("sasl.oauthbearer.client.credentials.client.id", "missing");
    secrets.consider("ssl.keystore.type", "PKCS12");
    secrets.consider("sasl.jaas.config", "Module required useKeyTab=true keyTab=\"/etc/tab\";");

    String text = "It is true that /etc/store.p12 is not PKCS12, and /etc/tab is missing.";
    assertThat(secrets.hide(text)).isEqualTo(text);
  }
}
