package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.demo.EmbeddedBroker;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.drift.Sensitivity;
import io.sortwatch.service.internal.InputTopics;
import io.sortwatch.service.internal.Job;
import io.sortwatch.streams.Settings;
import io.sortwatch.text.internal.Failure;
import io.sortwatch.text.internal.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The options of {@code run}, from flags, the environment and a file. None reaches a broker. */
class ConfigurationTest {
  private static final Path SAMPLE = Path.of("config", "sortwatch.properties");

  @TempDir Path folder;

  @Test
  void flagBeatsEnvironmentWhichBeatsFile() throws IOException {
    String file =
        file(
            "\uFEFFinput=a, b\noutput=file\nrejects=file-r\nalerts=file-a \nprint=true\n"
                + "kafka.linger.ms=1\nkafka.acks=1\nkafka.retries=1");
    Map<String, String> env =
        Map.of(
            "SORTWATCH_OUTPUT",
            "env",
            "SORTWATCH_REJECTS",
            "env-r",
            "SORTWATCH_WINDOW",
            "",
            "SORTWATCH_KAFKA_LINGER_MS",
            "2",
            "SORTWATCH_KAFKA_ACKS",
            "2",
            "SORTWATCH_CLASSPATH",
            "read by the launcher",
            "SORTWATCH_SERVICE_HOST",
            "set by Kubernetes");

    RunCommand run = parse(env, "--output", "flag", "-X", "linger.ms=3", "--config", file);

    assertThat(Job.outputs(run.job().monitors().get(0).settings()))
        .containsExactly("flag", "env-r", "file-a");
    assertThat(run.job().monitors().get(0).inputs()).hasToString("a, b");
    assertThat(run.print).isTrue();
    assertThat(run.clusterOptions.clientSettings().streams(run.job().application()))
        .containsEntry("linger.ms", "3")
        .containsEntry("acks", "2")
        .containsEntry("retries", "1")
        .containsEntry("processing.guarantee", "exactly_once_v2");
  }

  @Test
  void fileIsReadAlthoughASwitchComesBeforeIt() throws IOException {
    String file = file("input=a\napplication-id=from-the-file");

    assertThat(parse(Map.of(), "--print", "--config", file).job().application().id())
        .isEqualTo("from-the-file");
  }

  @Test
  void severalGroupsComeFromFlagsAVariableOrTheFile() throws IOException {
    String file = file("input=a\ngroup-by=field:x, key,match:(a,b)");
    Map<String, String> env = Map.of("SORTWATCH_GROUP_BY", "match:(.),key");

    assertThat(parse(Map.of(), "--config", file).job().monitors().get(0).selection().groups())
        .containsExactly("field:x", "key", "match:(a,b)");
    assertThat(parse(env, "--config", file).job().monitors().get(0).selection().groups())
        .containsExactly("match:(.),key");
    assertThat(
            parse(env, "--config", file, "--group-by", "header:h", "--group-by", "key")
                .job()
                .monitors()
                .get(0)
                .selection()
                .groups())
        .containsExactly("header:h", "key");
  }

  @Test
  void registryKeysReachTheRegistryAndNoKafkaClient() throws IOException {
    String file = file("registry.ssl.truststore.type=PEM\nkafka.linger.ms=1");
    Map<String, String> env = Map.of("SORTWATCH_REGISTRY_BEARER_AUTH_TOKEN", "hunter2");

    ClusterOptions options = parse(env, "--config", file).clusterOptions;

    assertThat(options.registrySettings())
        .isEqualTo(
            Map.of("registry.ssl.truststore.type", "PEM", "registry.bearer.auth.token", "hunter2"));
    assertThat(options.clientSettings().admin()).containsOnlyKeys("linger.ms", "bootstrap.servers");
  }

  @Test
  void unknownKeyOrVariableSuggestsTheNearest() throws IOException {
    assertThat(refusal(Map.of(), "run", "--config", file("windwo=5s"))).contains("'window'?");
    assertThat(refusal(Map.of(), "run", "--config", file("linger.ms=5")))
        .contains("'kafka.linger.ms'?");
    assertThat(refusal(Map.of("SORTWATCH_GROUPBY", "key"), "run")).contains("SORTWATCH_GROUP_BY?");
    assertThat(refusal(Map.of(), "run", "--windw", "5s")).contains("'--window'?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --window 5s                                    | --input-pattern
          --input a --input-pattern b                    | either
          --input-pattern (                              | regular expression
          --input a --window 60                          | as in 60s
          --input a --window 5s --window-count 3         | one kind
          --input a --grace 5s                           | --assign event
          --input a --assign late                        | arrival or event
          --input a --idle-close never                   | or off
          --input a --value nope                         | --value
          --input a --rejects sortwatch.metrics          | of its own
          --input sortwatch.alerts                       | would loop
          --input x-sortwatch-state-changelog            | would loop
          --input a --alert-above high                   | --alert-above takes a number
          --input a --alert-sensitivity b=low            | 'b', which is not an input
          --input a --alert-stale-above 5%               | --alert-stale-above takes a share
          --input a --alert-stale-above 5                | from 0 to 1
          --input a --alert-stale-above b=0.1            | 'b', which is not an input
          --input a --counter slow                       | fast or paper
          --input a --publish some                       | all or disordered
          --input a --summaries a                        | would loop
          --input a --summaries sortwatch.alerts         | of its own
          --input a --sequence --value timestamp         | --value timestamp is an instant
          --input a --sequence --compare text            | --compare reads text
          --input a --sequence --compare list:a,b        | --compare reads text
          --input a --sequence --value debezium          | leave out --sequence
          --input a --value debezium --compare hex       | --compare does not apply
          --input a --value debezium --value key         | Another --value does not apply
          --input a --value debezium --scale 1           | --scale does not apply to --value debezium
          --input a --value debezium --tombstones measure | --tombstones measure does not apply
          --input a --compare list:a,b --wrap-bits 8     | --wrap-bits does not apply
          --input a --compare list:a,b --value timestamp | does not apply to --value timestamp
          --input a --compare list:a,b,a                 | two or more different words
          --input a --compare list                       | text or list:A,B,C
          --input a --sequence --advance 10s             | --advance
          --input a --application-id ../up               | --application-id
          --input a --http 9464                          | HOST:PORT
          --input a --config no-such-file                | no-such-file
          --input a --http off -X hunter2                | NAME=VALUE
          --input a --password=hunter2                   | '--password'
          """)
  void wrongOptionIsOneSentenceThatNamesTheFix(String options, String fix) {
    assertThat(refusal(Map.of(), ("run " + options).split(" ")))
        .contains(fix)
        .doesNotContain("hunter2");
  }

  @Test
  void scanTakesTheSchemaFromTheConfiguration() {
    Map<String, String> env =
        Map.of(
            "SORTWATCH_BOOTSTRAP_SERVER",
            "127.0.0.1:" + EmbeddedBroker.freePort(),
            "SORTWATCH_SCHEMA",
            "no-such.avsc");

    assertThat(refusal(env, "scan", "--input", "a")).contains("no-such.avsc");
  }

  @Test
  void jaasLineThatCannotBeParsedIsNotQuoted() {
    Map<String, String> env =
        Map.of(
            "SORTWATCH_BOOTSTRAP_SERVER", "127.0.0.1:" + EmbeddedBroker.freePort(),
            "SORTWATCH_KAFKA_SECURITY_PROTOCOL", "SASL_PLAINTEXT",
            "SORTWATCH_KAFKA_SASL_JAAS_CONFIG", "Module required password=open sesame;");

    assertThat(refusal(env, "run", "--input", "a", "--http", "off"))
        .contains("sasl.jaas.config")
        .doesNotContain("sesame");
  }

  @Test
  void patternNeverMatchesSortwatchsOwnTopics() {
    InputTopics all = parse(Map.of(), "--input-pattern", ".*|x").job().monitors().get(0).inputs();
    InputTopics renamed =
        parse(Map.of(), "--input-pattern", ".*", "--output", "out", "--summaries", "sums")
            .job()
            .monitors()
            .get(0)
            .inputs();

    assertThat(List.of("sums", "out.summaries", "sortwatch.metrics.summaries"))
        .noneMatch(renamed::includes);
    assertThat(all.includes("other-sortwatch-padding-12-changelog")).isFalse();

    assertThat(List.of("clicks", "orders.summaries", "sortwatchXmetrics", "sortwatch.metrics2"))
        .allMatch(all::includes);
    assertThat(
            List.of("sortwatch.metrics", "other-sortwatch-state-changelog", "__consumer_offsets"))
        .noneMatch(all::includes);
  }

  @Test
  void topicsAlertOptionsBuildOnTheGeneralOnes() {
    Settings settings =
        parse(Map.of(), "--input", "a,b", "--alert-above", "b=9,2", "--alert-sensitivity", "low")
            .job()
            .monitors()
            .get(0)
            .settings();

    AlertRules low = AlertRules.defaults().withSensitivity(Sensitivity.LOW);
    assertThat(settings.alertRules("a")).isEqualTo(low.withAbove(2));
    assertThat(settings.alertRules("b")).isEqualTo(low.withAbove(9));
  }

  @Test
  void staleThresholdPublishingAndSequenceReachTheSettings() {
    String options = "--input a,b --alert-stale-above 0.01,b=0.5 --publish disordered --sequence";
    Settings settings = parse(Map.of(), options.split(" ")).job().monitors().get(0).settings();

    assertThat(settings.alertRules("a").staleAbove()).hasValue(0.01);
    assertThat(settings.alertRules("b").staleAbove()).hasValue(0.5);
    assertThat(settings.isDisorderedResultsOnly()).isTrue();
    assertThat(settings.isSequence()).isTrue();
  }

  @Test
  void sampleFileAndManualHaveEveryOption() throws IOException {
    List<String> options =
        new CommandLine(parse(Map.of()))
            .getCommandSpec().options().stream()
                .map(OptionSpec::longestName)
                .filter(name -> !List.of("--config", "-X").contains(name))
                .toList();

    assertThat(options).hasSizeGreaterThan(20);
    for (String option : options) {
      assertThat(SAMPLE).content().contains("\n#" + option.substring(2) + "=");
      assertThat(Path.of("docs", "configuration.md")).content().contains("`" + option);
    }
  }

  @Test
  void sampleFileShowsTheRealDefaults() throws IOException {
    String defaults =
        Files.readString(SAMPLE)
            .replaceAll("For example:\n+(#\\S+\n)+", "\n")
            .replaceAll("(?m)^#(?=[a-z])", "");

    Job sample = parse(Map.of(), "--input", "a", "--config", file(defaults)).job();

    assertThat(defaults).contains("\nalert-min-values=");
    assertThat(sample)
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes(".*(observers|backlogSources)")
        .isEqualTo(parse(Map.of(), "--input", "a").job());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "demo ", "run ", "scan ", "count ", "replay ", "reset "})
  void helpShowsExamples(String command) {
    Running help = Running.of(List.of((command + "--help").split(" ")));

    assertThat(help.awaitExit()).isZero();
    assertThat(help.stdout()).containsPattern("(?s)Example.*sortwatch " + command);
  }

  private String file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "", ".properties"), text).toString();
  }

  static RunCommand parse(Map<String, String> env, String... args) {
    RunCommand run =
        new RunCommand(
            new Terminal(
                env, InputStream.nullInputStream(), System.out, System.err, new Secrets()));
    new CommandLine(run).setDefaultValueProvider(new ConfigSources(env)).parseArgs(args);
    return run;
  }

  static String refusal(Map<String, String> env, String... args) {
    Running command = new Running(env, List.of(args));
    assertThat(command.awaitExit()).as(command.stderr()).isEqualTo(Failure.USAGE);
    assertThat(command.stderr()).hasLineCount(1);
    return command.stderr();
  }
}
