package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.demo.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** A broker with a SASL_SSL listener and ACLs. Its plain listener is the test's own way in. */
final class SecuredBroker implements AutoCloseable {
  static final String PASSWORD = "correct-horse-battery";
  static final String STORE_PASSWORD = "staple-of-the-store";

  private final Path keyStore = TestBroker.scratch().resolve("broker.p12");
  private final int port = EmbeddedBroker.freePort();
  private final EmbeddedBroker broker;

  SecuredBroker() throws IOException {
    List<String> keytool =
        new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "keytool") + ""));
    keytool.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=broker"));
    keytool.addAll(List.of("-ext", "SAN=IP:127.0.0.1", "-keystore", keyStore.toString()));
    keytool.addAll(List.of("-storepass", STORE_PASSWORD));
    try (TestProcess generate = TestProcess.start(new ProcessBuilder(keytool))) {
      assertThat(generate.awaitExit(Duration.ofSeconds(60))).as(generate.stderr()).isZero();
    }
    int plainPort = EmbeddedBroker.freePort();
    String controller = "127.0.0.1:" + EmbeddedBroker.freePort();
    broker =
        EmbeddedBroker.start(
            TestBroker.scratch(),
            plainPort,
            Map.of(
                "listeners",
                    "PLAINTEXT://127.0.0.1:%d,CONTROLLER://%s,SECURE://%s"
                        .formatted(plainPort, controller, address()),
                "controller.quorum.voters", "1@" + controller,
                "listener.security.protocol.map",
                    "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SECURE:SASL_SSL",
                "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                "listener.name.secure.scram-sha-512.sasl.jaas.config",
                    "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                "ssl.keystore.location", keyStore.toString(),
                "ssl.keystore.password", STORE_PASSWORD,
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:ANONYMOUS"));
  }

  String address() {
    return "127.0.0.1:" + port;
  }

  Path trustStore() {
    return keyStore;
  }

  TestBroker asOwner() {
    return new TestBroker(broker.bootstrapServer());
  }

  /** Returns the variables with which Sortwatch logs in as this user. */
  Map<String, String> login(String module, String user) {
    return Map.of(
        "SORTWATCH_BOOTSTRAP_SERVER",
        address(),
        "SORTWATCH_KAFKA_SECURITY_PROTOCOL",
        "SASL_SSL",
        "SORTWATCH_KAFKA_SASL_MECHANISM",
        "SCRAM-SHA-512",
        "SORTWATCH_KAFKA_SASL_JAAS_CONFIG",
        "%s required username=\"%s\" password=\"%s\";".formatted(module, user, PASSWORD),
        "SORTWATCH_KAFKA_SSL_TRUSTSTORE_LOCATION",
        keyStore.toString(),
        "SORTWATCH_KAFKA_SSL_TRUSTSTORE_PASSWORD",
        STORE_PASSWORD);
  }

  /** Builds an ACL from the words of the table in docs/security.md. */
  static AclBinding acl(String user, String type, String name, boolean prefixed, String operation) {
    return new AclBinding(
        new ResourcePattern(
            ResourceType.valueOf(type.toUpperCase(Locale.ROOT).replace(' ', '_')),
            name,
            prefixed ? PatternType.PREFIXED : PatternType.LITERAL),
        new AccessControlEntry(
            "User:" + user, "*", AclOperation.fromString(operation), AclPermissionType.ALLOW));
  }

  void addUser(String name, List<AclBinding> acls) throws Exception {
    try (Admin admin = asOwner().admin()) {
      ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
      admin
          .alterUserScramCredentials(
              List.of(new UserScramCredentialUpsertion(name, scram, PASSWORD)))
          .all()
          .get();
      admin.createAcls(acls).all().get();
    }
  }

  @Override
  public void close() {
    broker.close();
  }
}
