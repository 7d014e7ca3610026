package io.sortwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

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
}
