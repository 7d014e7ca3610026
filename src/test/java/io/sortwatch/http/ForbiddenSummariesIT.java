package io.sortwatch.http;

import static io.sortwatch.http.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.demo.EmbeddedBroker;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;

/** A user that may write the summaries topic but not read it, on a broker with ACLs. */
class ForbiddenSummariesIT {
  private static final Map<String, String> OPEN_UNTIL_AN_ACL =
      Map.of(
          "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
          "allow.everyone.if.no.acl.found", "true");

  @Test
  void thePageAndPrintGoOnWithResultsAndSayWhatIsMissing() throws Exception {
    try (EmbeddedBroker server = EmbeddedBroker.start(TestBroker.scratch(), 0, OPEN_UNTIL_AN_ACL)) {
      TestBroker broker = new TestBroker(server.bootstrapServer());
      Deployment app = Deployment.on(broker);
      allowOnlyWrite(broker, broker.create(new NewTopic(app.summariesTopic(), 1, (short) 1)));
      String in = broker.newTopic("in", 1);
      broker.send(in, 0, 0, "device", "1", "2", "3", "4", "4", "7");
      String options =
          " --window-count 3 --sequence --publish disordered --print --http 127.0.0.1:0";

      try (TestProcess run = TestProcess.sortwatch(app.run("--input " + in + options))) {
        URI page = URI.create(run.awaitStderr("http://127\\.0\\.0\\.1:\\d+/").group());
        run.awaitStdout("(?s)device .* duplicates=1 skipped=2 .* lost=2 ");
        assertThat(run.stderr())
            .contains("grant Read and Describe on topic " + app.summariesTopic());

        eventually(
            () -> {
              JsonNode view = Web.json(page.resolve("page.json"));
              assertThat(view.get("status").asText()).isEqualTo("LIVE");
              assertThat(view.get("summaries").asText()).isEqualTo("DENIED");
              assertThat(view.at("/topic/curve/complete").toString()).isEqualTo("false");
              assertThat(view.at("/topic/keys/bySequence/0/sequence/skipped").asInt()).isEqualTo(2);
            });
        assertThat(Web.get(page.resolve("metrics")).body())
            .contains("sortwatch_result_values_total{topic=\"" + in + "\"} 6.0")
            .contains("sortwatch_sequence_lost{topic=\"" + in + "\"} 2.0");
      }
    }
  }

  private static void allowOnlyWrite(TestBroker broker, String topic) throws Exception {
    AclBinding write =
        new AclBinding(
            new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL),
            new AccessControlEntry(
                "User:ANONYMOUS", "*", AclOperation.WRITE, AclPermissionType.ALLOW));
    try (Admin admin = broker.admin()) {
      admin.createAcls(List.of(write)).all().get();
    }
  }
}
