package io.sortwatch.cli;

import static io.sortwatch.cli.HelmChart.FOLDER;
import static io.sortwatch.cli.HelmChart.YAML;
import static io.sortwatch.cli.HelmChart.file;
import static io.sortwatch.cli.HelmChart.helm;
import static io.sortwatch.cli.HelmChart.render;
import static io.sortwatch.cli.HelmChart.succeed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Helm chart, as far as it can be checked with neither Kubernetes nor a broker. */
class ChartTest {
  private static final String IMAGE = "image: {repository: example.com/sortwatch}\n";
  private static final String LEAST =
      IMAGE + "bootstrapServer: kafka:9092\nmonitors: {orders: {input: orders}}\n";
  private static final String EVERYTHING =
      """
      image: {repository: example.com/sortwatch, tag: "1", pullSecrets: [{name: pull}]}
      replicas: 3
      bootstrapServer: kafka:9093
      monitors: {orders: {input: orders}}
      tls: {ca: {secret: ca}, client: {secret: user}}
      sasl: {secret: user, mechanism: PLAIN, passwordKey: password}
      notify: {secret: chat, key: hook}
      javaOptions: -Xss1m
      storage: {className: fast}
      serviceMonitor: {enabled: true, labels: {release: prometheus}}
      prometheusRule: {enabled: true, labels: {release: prometheus}}
      dashboard: {enabled: true}
      podSecurityContext: {runAsUser: null, runAsGroup: null, fsGroup: null}
      extraEnv: [{name: SORTWATCH_CLASSPATH, value: /auth/*}]
      extraVolumes: [{name: auth, emptyDir: {}}]
      extraVolumeMounts: [{name: auth, mountPath: /auth}]
      serviceAccountName: reader
      podAnnotations: {example.com/scrape: true}
      podLabels: {tier: 1}
      nodeSelector: {kubernetes.io/os: linux}
      tolerations: [{key: spot, operator: Exists}]
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution: [{topologyKey: kubernetes.io/hostname}]
      """;

  @Test
  void itLintsAndRendersValidObjects() throws IOException {
    for (String values : List.of(LEAST, EVERYTHING, exampleOfTheManual())) {
      succeed(helm("lint", "--strict", FOLDER, "-f", file(values)));
      assertThat(render(values).faults()).isEmpty();
    }
    assertThat(render(LEAST).objects()).hasSize(3);
    assertThat(render(EVERYTHING).objects()).hasSize(6);
  }

  @Test
  void theSchemasRefuseAWrongFieldTypeOrVersion() throws IOException {
    HelmChart chart = render(EVERYTHING);
    ((ObjectNode) chart.container().path("livenessProbe")).put("timeoutSecond", 5);
    ((ObjectNode) chart.object("StatefulSet", "watch-sortwatch").path("spec")).put("replicas", "3");
    ((ObjectNode) chart.object("Service", "watch-sortwatch")).put("apiVersion", "v2");
    ((ObjectNode) chart.object("PrometheusRule", "watch-sortwatch").at("/spec/groups/0/rules/0"))
        .put("severity", "high");

    assertThat(chart.faults())
        .containsExactlyInAnyOrder(
            "StatefulSet/spec/template/spec/containers/0/livenessProbe/timeoutSecond: unknown",
            "StatefulSet/spec/replicas: type",
            "Service/apiVersion: enum",
            "PrometheusRule/spec/groups/0/rules/0/severity: unknown");
  }

  @Test
  void aPackagedChartHasTheRulesAndTheDashboardOfConfig(@TempDir Path folder) throws IOException {
    succeed(helm("package", FOLDER, "-d", folder.toString()));
    String version = first("pom.xml", "<version>(.+?)</version>");
    HelmChart chart = render(folder.resolve("sortwatch-" + version + ".tgz") + "", EVERYTHING);

    assertThat(chart.pod().at("/metadata/labels/app.kubernetes.io~1name").asText())
        .isEqualTo(first("config/prometheus/rules.yml", "job=\"(.+?)\""));
    assertThat(render(LEAST).container().path("image").asText()).endsWith(":" + version);
    assertThat(chart.object("PrometheusRule", "watch-sortwatch").path("spec"))
        .isEqualTo(YAML.readTree(Path.of("config/prometheus/rules.yml").toFile()));
    assertThat(
            chart
                .object("ConfigMap", "watch-sortwatch-dashboard")
                .at("/data/sortwatch.json")
                .asText())
        .isEqualTo(Files.readString(Path.of("config/grafana/sortwatch.json")));
  }

  @Test
  void aChangeOfMonitorsReplacesThePodsAndScalingDoesNot() throws IOException {
    JsonNode pod = render(LEAST).pod();

    assertThat(render(LEAST.replace("input: orders", "input: sales")).pod()).isNotEqualTo(pod);
    assertThat(render(LEAST + "replicas: 2").pod()).isEqualTo(pod);
  }

  @Test
  void valuesReachTheFileAsTheyWereMeant() throws IOException {
    String values =
        """
        config: |
          bootstrap-server=saved:9092
          window=5s
          monitor.saved.input-pattern=a\\\\.b
        options: {window: 30s, summaries: off, max-window-values: 20000000, grace: null}
        kafka: {replication.factor: 3}
        monitors:
          shop: {input-pattern: 'shop\\..*', value: 'field:"größe"', sequence: false}
          both: {input: [a, b], alert-stale-above: 0, alert-above: 0.25, idle-close: off}
        """;
    JsonNode data = render(IMAGE + values).object("ConfigMap", "watch-sortwatch").path("data");
    Properties file = new Properties();
    file.load(new StringReader(data.path("sortwatch.properties").asText()));

    assertThat(file)
        .containsOnly(
            Map.entry("application-id", "watch-sortwatch"),
            Map.entry("bootstrap-server", "saved:9092"),
            Map.entry("window", "30s"),
            Map.entry("summaries", "off"),
            Map.entry("max-window-values", "20000000"),
            Map.entry("kafka.replication.factor", "3"),
            Map.entry("monitor.saved.input-pattern", "a\\.b"),
            Map.entry("monitor.shop.input-pattern", "shop\\..*"),
            Map.entry("monitor.shop.value", "field:\"größe\""),
            Map.entry("monitor.shop.sequence", "false"),
            Map.entry("monitor.both.input", "a,b"),
            Map.entry("monitor.both.alert-stale-above", "0"),
            Map.entry("monitor.both.alert-above", "0.25"),
            Map.entry("monitor.both.idle-close", "off"));
  }

  @Test
  void theNotifyUrlAndAWholeJaasLineComeFromSecrets() throws IOException {
    JsonNode env = render(LEAST + "notify: {secret: chat}\nsasl: {secret: user}").container();

    assertThat(env.path("env"))
        .map(v -> v.path("name").asText() + " " + v.findValuesAsText("key") + v.path("value"))
        .contains(
            "SORTWATCH_NOTIFY [url]",
            "SORTWATCH_KAFKA_SASL_JAAS_CONFIG [sasl.jaas.config]",
            "SORTWATCH_KAFKA_SECURITY_PROTOCOL []\"SASL_PLAINTEXT\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          image: {repository: ""}                                    | Set image.repository
          bootstrapServer: ""                                        | Set bootstrapServer
          monitors: {}                                               | nothing to watch
          options: {notify: "https://example.com"}                   | notify.secret
          sasl: {secret: a, passwordKey: b, mechanism: OAUTHBEARER}  | use sasl.jaasKey
          tls: {ca: {secretName: ca}}                                | secretName
          """)
  void aMistakeInTheValuesIsNamed(String change, String message) throws IOException {
    ObjectNode values = (ObjectNode) YAML.readTree(LEAST);
    values.setAll((ObjectNode) YAML.readTree(change));

    assertThatThrownBy(() -> render(values.toString())).hasMessageContaining(message);
  }

  private static String exampleOfTheManual() throws IOException {
    return first("docs/deploying.md", "(?s)```yaml\n(.+?)```");
  }

  private static String first(String file, String regex) throws IOException {
    String text = Files.readString(Path.of(file));
    return Pattern.compile(regex).matcher(text).results().findFirst().orElseThrow().group(1);
  }
}
