package io.sortwatch.cli;

import static io.sortwatch.cli.SecuredBroker.acl;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sortwatch.Image;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.demo.EmbeddedBroker;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Result;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the chart's pod as a plain process. A folder stands for its root, and a map for Secrets. */
class ChartIT {
  private static final String VALUES =
      """
      image: {repository: example.com/sortwatch}
      bootstrapServer: %s
      options: {window: 10s, output: results}
      monitors:
        up: {input: %s, value: "field:up"}
        down: {input-pattern: 'orders\\d+x', value: "field:down"}
      tls:
        ca: {secret: cluster-ca}
        client: {secret: user}
      sasl: {secret: user, usernameKey: who, passwordKey: word}
      notify: {secret: chat}
      javaOptions: -Xmx256m -XX:TieredStopAtLevel=1
      """;

  @TempDir private Path root;
  private final int port = EmbeddedBroker.freePort();

  @Test
  void thePodLogsInMeasuresPassesItsProbesAndStopsInTime() throws Exception {
    try (SecuredBroker secured = new SecuredBroker();
        ServerSocket chat = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      secured.addUser(
          "watcher",
          List.of(
              acl("watcher", "Topic", "*", false, "All"),
              acl("watcher", "Group", "watch-sortwatch", false, "Read"),
              acl("watcher", "Group", "watch-sortwatch-sortwatch-notify", false, "Read"),
              acl("watcher", "Transactional id", "watch-sortwatch-", true, "Write")));
      TestBroker owner = secured.asOwner();
      String topic = owner.newTopic("orders", 1);
      long now = System.currentTimeMillis();
      owner.send(topic, 0, now - 60_000, "k", "{\"up\":[1,2,3,4],\"down\":[4,3,2,1]}");
      owner.send(topic, 0, now, "other", "{\"up\":5,\"down\":0}");
      HelmChart chart = HelmChart.render(VALUES.formatted(secured.address(), topic));

      try (TestProcess pod = TestProcess.start(pod(chart, secrets(secured, chat)))) {
        pod.awaitStderr("Watching");
        for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
          await().atMost(Duration.ofSeconds(60)).until(() -> status(chart, probe) == 200);
        }
        try (TopicReader<Result> results =
            owner.reader("results", ReportSerdes.results().deserializer())) {
          assertThat(results.await(2).subList(0, 2))
              .map(result -> result.measures().inversions())
              .containsExactlyInAnyOrder(0L, 6L);
        }
        assertThat(root.resolve("var/lib/sortwatch/state/watch-sortwatch")).isNotEmptyDirectory();
        assertThat(root.resolve("tmp")).isDirectoryContaining("glob:**/librocksdbjni-*.so");

        pod.signal("TERM");
        long grace = chart.pod().at("/spec/terminationGracePeriodSeconds").asLong();
        assertThat(pod.awaitExit(Duration.ofSeconds(grace))).isIn(0, 143);
        assertThat(pod.stderr()).doesNotContain(SecuredBroker.PASSWORD, "hidden-hook");
      }
    }
  }

  /** Does what the kubelet would: mounts the volumes, fills in the variables, adds the args. */
  private ProcessBuilder pod(HelmChart chart, Map<String, String> secrets) throws IOException {
    JsonNode container = chart.container();
    for (JsonNode mount : container.path("volumeMounts")) {
      Path folder = Files.createDirectories(Path.of(root + mount.path("mountPath").asText()));
      for (JsonNode volume : chart.pod().at("/spec/volumes")) {
        if (volume.path("name").equals(mount.path("name")) && volume.has("configMap")) {
          JsonNode files = chart.object("ConfigMap", volume.at("/configMap/name").asText());
          for (Map.Entry<String, JsonNode> file : files.path("data").properties()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue().asText());
          }
        }
      }
    }
    ProcessBuilder pod = new ProcessBuilder(Image.instruction("ENTRYPOINT"));
    container.path("args").forEach(arg -> pod.command().add(mounted(container, arg.asText())));
    Map<String, String> env = pod.environment();
    Image.environment().forEach((name, value) -> env.put(name, mounted(container, value)));
    for (JsonNode variable : container.path("env")) {
      JsonNode secret = variable.at("/valueFrom/secretKeyRef");
      env.put(
          variable.path("name").asText(),
          secret.isMissingNode()
              ? Pattern.compile("\\$\\((\\w+)\\)")
                  .matcher(mounted(container, variable.path("value").asText()))
                  .replaceAll(name -> Matcher.quoteReplacement(env.get(name.group(1))))
              : secrets.get(secret.path("name").asText() + "/" + secret.path("key").asText()));
    }
    assertThat(env.put("SORTWATCH_HTTP", "127.0.0.1:" + port))
        .isEqualTo("0.0.0.0:" + container.at("/ports/0/containerPort"));
    return pod;
  }

  /** Moves a path under the folder. The root is read-only, so it must be on a volume. */
  private String mounted(JsonNode container, String value) {
    if (!value.startsWith("/")) {
      return value;
    }
    assertThat(container.findValuesAsText("mountPath")).as(value).anyMatch(value::startsWith);
    return root + value;
  }

  private int status(HelmChart chart, String probe) throws IOException {
    JsonNode get = chart.container().path(probe).path("httpGet");
    assertThat(get.path("port")).isEqualTo(chart.container().at("/ports/0/name"));
    URI uri = URI.create("http://127.0.0.1:" + port + get.path("path").asText());
    return ((HttpURLConnection) uri.toURL().openConnection()).getResponseCode();
  }

  /** The broker asks for no client certificate, so its own serves to show that one is loaded. */
  private static Map<String, String> secrets(SecuredBroker secured, ServerSocket chat)
      throws Exception {
    char[] password = SecuredBroker.STORE_PASSWORD.toCharArray();
    KeyStore store = KeyStore.getInstance(secured.trustStore().toFile(), password);
    String alias = store.aliases().nextElement();
    String certificate = pem("CERTIFICATE", store.getCertificate(alias).getEncoded());
    return Map.of(
        "cluster-ca/ca.crt",
        certificate,
        "user/user.crt",
        certificate,
        "user/user.key",
        pem("PRIVATE KEY", store.getKey(alias, password).getEncoded()),
        "chat/url",
        "http://127.0.0.1:" + chat.getLocalPort() + "/hidden-hook\n",
        "user/who",
        "watcher",
        "user/word",
        SecuredBroker.PASSWORD);
  }

  private static String pem(String kind, byte[] bytes) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
    return "-----BEGIN " + kind + "-----\n" + body + "\n-----END " + kind + "-----\n";
  }
}
