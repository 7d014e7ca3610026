package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.sortwatch.Prerequisite;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What the real Helm renders from the chart. */
record HelmChart(List<JsonNode> objects) {
  static final String FOLDER = "charts/sortwatch";
  static final ObjectMapper YAML =
      new YAMLMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  static HelmChart render(String values) throws IOException {
    return render(FOLDER, values);
  }

  static HelmChart render(String chart, String values) throws IOException {
    String yaml = succeed(helm("template", "watch", chart, "-f", file(values)));
    return new HelmChart(YAML.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll());
  }

  static TestProcess helm(String... args) {
    ProcessBuilder helm = new ProcessBuilder(tools().resolve("helm/helm").toString());
    helm.command().addAll(List.of(args));
    // None of the user's plug-ins or clusters takes part.
    helm.environment().clear();
    helm.environment().put("HOME", TestBroker.scratch().toString());
    return TestProcess.start(helm);
  }

  static String file(String text) throws IOException {
    return Files.writeString(TestBroker.scratch().resolve("file"), text).toString();
  }

  static String succeed(TestProcess process) {
    try (process) {
      int exit = process.awaitExit(Duration.ofSeconds(60));
      assertThat(exit).as("%s%s", process.stdout(), process.stderr()).isZero();
      return process.stdout();
    }
  }

  JsonNode object(String kind, String name) {
    return objects.stream()
        .filter(o -> o.path("kind").asText().equals(kind))
        .filter(o -> o.at("/metadata/name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  JsonNode pod() {
    return object("StatefulSet", "watch-sortwatch").at("/spec/template");
  }

  JsonNode container() {
    return pod().at("/spec/containers/0");
  }

  /** Returns what Kubernetes' schemas refuse, and every field that they do not have. */
  List<String> faults() throws IOException {
    ProcessBuilder node =
        new ProcessBuilder(
            Prerequisite.program("node").toString(),
            "src/test/resources/chart/validate.mjs",
            tools().resolve("node_modules").toString(),
            file(new ObjectMapper().writeValueAsString(objects)));
    return succeed(TestProcess.start(node)).lines().toList();
  }

  private static Path tools() {
    return Prerequisite.installedBy("helm");
  }
}
