package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sortwatch.TestBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** How a scan ended. */
record ScanRun(int exitCode, String out, String err) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Takes the options as one string, split at spaces, and then any that hold a space. */
  static ScanRun of(String input, String options, String... more) {
    List<String> args = new ArrayList<>(List.of(("scan " + options).split(" ")));
    args.addAll(List.of(more));
    FileCommandRun run = FileCommandRun.of(input, args.toArray(String[]::new));
    return new ScanRun(run.exitCode(), run.out(), run.err());
  }

  static ScanRun on(TestBroker broker, String options) {
    return of("", "--bootstrap-server " + broker.bootstrapServer() + " " + options);
  }

  static JsonNode parse(String line) {
    try {
      return JSON.readTree(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns each finding as its kind, count and groups. */
  static List<String> findings(JsonNode report) {
    return report
        .get("findings")
        .valueStream()
        .map(f -> f.get("kind").asText() + " " + f.get("count") + " " + f.get("groups"))
        .map(text -> text.replace("\"", ""))
        .toList();
  }

  List<JsonNode> lines() {
    return out.lines().map(ScanRun::parse).toList();
  }

  /** Returns the one report of a scan that succeeded. */
  JsonNode report() {
    assertThat(exitCode).as(err).isZero();
    assertThat(out).hasLineCount(1);
    return parse(out);
  }
}
