package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.TestBroker;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;

class ScanSecurityIT {
  @Test
  void needsOnlyReadAndDescribeAndLeavesTheClusterAsItWas() throws Exception {
    try (SecuredBroker secured = new SecuredBroker();
        Admin admin = secured.asOwner().admin()) {
      TestBroker owner = secured.asOwner();
      String readable = owner.newTopic("readable", 2);
      String described = owner.newTopic("described", 1);
      String hidden = owner.newTopic("hidden", 1);
      owner.send(readable, 0, 1_700_000_040_000L, "k", "1", "2", "3", "4", "7", "8");
      secured.addUser(
          "reader",
          List.of(
              acl(readable, AclOperation.READ),
              acl(readable, AclOperation.DESCRIBE),
              acl(described, AclOperation.DESCRIBE)));
      List<Object> before = contents(admin);
      await().atMost(Duration.ofSeconds(90)).until(() -> scan(secured, readable).exitCode() == 0);

      ScanRun run = scan(secured, String.join(",", hidden, described, readable));

      assertThat(run.exitCode()).isOne();
      assertThat(ScanRun.findings(run.lines().get(0))).containsExactly("loss 2 [k]");
      assertThat(run.err()).contains("Describe on topic " + hidden, "Read on topic " + described);
      assertThat(run.out() + run.err())
          .contains("sasl.jaas.config=[hidden]", "security.protocol=SASL_SSL")
          .doesNotContain(SecuredBroker.PASSWORD, SecuredBroker.STORE_PASSWORD);
      assertThat(contents(admin)).isEqualTo(before);
    }
  }

  private static ScanRun scan(SecuredBroker secured, String topics) {
    return ScanRun.of(
        "",
        "--json --bootstrap-server %s --input %s -X security.protocol=SASL_SSL -X sasl.mechanism=SCRAM-SHA-512 -X ssl.truststore.password=%s"
            .formatted(secured.address(), topics, SecuredBroker.STORE_PASSWORD),
        "-X",
        "ssl.truststore.location=" + secured.trustStore(),
        "-X",
        "sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required username=\"reader\" password=\"%s\";"
            .formatted(SecuredBroker.PASSWORD));
  }

  private static List<Object> contents(Admin admin) throws Exception {
    return List.of(
        admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get(),
        List.copyOf(admin.listGroups().all().get()),
        List.copyOf(admin.listTransactions().all().get()));
  }

  private static AclBinding acl(String topic, AclOperation operation) {
    return new AclBinding(
        new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL),
        new AccessControlEntry("User:reader", "*", operation, AclPermissionType.ALLOW));
  }
}
