package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.ClientSettings;
import io.sortwatch.input.Selection;
import io.sortwatch.streams.Settings;
import io.sortwatch.text.internal.ScanLine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;

/** Turns a monitor's settings back into the options of {@code scan}. */
public final class ScanLines {
  /** A value or a grouping that is left out would be discovered, so those are not here. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "time", "timestamp",
          "time-unit", "auto",
          "scale", "0",
          "wrap-bits", "0",
          "window", "1m",
          "assign", "arrival");

  private ScanLines() {}

  public static ScanLine of(ClientSettings clients, Selection selection, Settings settings) {
    Map<String, String> options = new LinkedHashMap<>(selection.describe());
    options.putAll(selection.schemas().source());
    options.putAll(settings.windowing().describe());
    DEFAULTS.forEach(options::remove);
    options.keySet().removeAll(List.of("value", "group-by"));
    List<String> words = new ArrayList<>();
    selection.values().forEach(part -> words.addAll(List.of("--value", part)));
    selection.groups().forEach(part -> words.addAll(List.of("--group-by", part)));
    options.forEach((name, value) -> words.addAll(List.of("--" + name, value)));
    if (settings.isSequence()) {
      words.add("--sequence");
    }
    Object servers = clients.admin().get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
    return new ScanLine(String.valueOf(servers), words);
  }
}
