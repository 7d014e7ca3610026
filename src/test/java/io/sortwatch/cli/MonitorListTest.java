package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.service.internal.Monitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@code monitor.NAME.OPTION} keys. None of these reaches a broker. */
class MonitorListTest {
  @TempDir Path folder;

  @Test
  void ownKeyBeatsFlagWhichBeatsVariableWhichBeatsTopLevel() throws IOException {
    String file =
        file(
            """
            input=top
            value=field:top
            window=1s
            group-by=field:top
            scale=1
            monitor.a.b.input=x,y
            monitor.a.b.value=field:own
            monitor.c.input-pattern=z.*
            monitor.c.sequence=false
            monitor.c.window=
            monitor.c.window-count=5
            """);
    Map<String, String> env = Map.of("SORTWATCH_GROUP_BY", "field:env", "SORTWATCH_WINDOW", "2s");

    List<Monitor> monitors =
        ConfigurationTest.parse(
                env, "--config", file, "--value", "field:flag", "--window", "3s", "--sequence")
            .job()
            .monitors();

    assertThat(monitors).map(Monitor::name).containsExactly(null, "a.b", "c");
    assertThat(monitors)
        .map(each -> each.inputs().toString())
        .containsExactly("top", "x, y", "topics that match z.*");
    assertThat(monitors)
        .map(each -> each.selection().values().get(0))
        .containsExactly("field:flag", "field:own", "field:flag");
    assertThat(monitors)
        .map(each -> each.settings().isSequence())
        .containsExactly(true, true, false);
    assertThat(monitors.get(1).selection().describe())
        .containsEntry("group-by", "field:env")
        .containsEntry("scale", "1");
    assertThat(monitors.get(1).settings().windowing().sizeMs()).isEqualTo(3_000);
    assertThat(monitors.get(2).settings().windowing().isCounting()).isTrue();
  }

  @Test
  void monitorsShareARegistryAndNeverMatchEachOthersOutput() throws IOException {
    String file =
        file(
            """
            schema-registry=http://127.0.0.1:1
            alert-above=x=7
            monitor.a.input=x
            monitor.a.output=ours
            monitor.b.input-pattern=o.*
            """);

    List<Monitor> monitors = ConfigurationTest.parse(Map.of(), "--config", file).job().monitors();

    assertThat(monitors).map(Monitor::name).containsExactly("a", "b");
    assertThat(monitors.get(0).selection().schemas())
        .isSameAs(monitors.get(1).selection().schemas());
    assertThat(monitors.get(0).settings().alertRules("x").above()).hasValue(7);
    assertThat(List.of("orders", "ours", "ours.summaries"))
        .filteredOn(monitors.get(1).inputs()::includes)
        .containsExactly("orders");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          monitor.a.windw=1s         | did you mean monitor.a.window?
          monitor.a.window=soon      | Monitor 'a': Invalid value for option 'monitor.a.window'
          monitor.a.grace=1s         | Monitor 'a': monitor.a.grace needs --assign event
          monitor.a.counter=slow     | Monitor 'a': monitor.a.counter takes fast or paper
          monitor.a.alert-above=y=1  | Monitor 'a': An --alert option names 'y'
          monitor.a.output=y         | Monitor 'b': Topic 'y' is both an input
          monitor.c.window=1s        | either monitor.c.input or monitor.c.input-pattern
          monitor.a.state-dir=x      | sets what all monitors share
          monitor.a.kafka.acks=1     | sets what all monitors share
          monitor.input=x            | is not monitor.NAME.OPTION
          monitor.a/b.input=x        | is not monitor.NAME.OPTION
          """)
  void mistakeNamesTheMonitorAndTheOption(String line, String expected) throws IOException {
    String file = file("monitor.a.input=x\nmonitor.b.input=y\n" + line);

    assertThat(
            ConfigurationTest.refusal(
                Map.of(),
                "run",
                "--bootstrap-server",
                "127.0.0.1:1",
                "--http",
                "off",
                "--config",
                file))
        .contains(expected);
  }

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("monitors.properties"), text).toString();
  }
}
