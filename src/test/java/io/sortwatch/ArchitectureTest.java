package io.sortwatch;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Data flows one way, and the library needs nothing that only the command line brings. */
class ArchitectureTest {
  private static final String ROOT = "io.sortwatch.";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.sortwatch");

  /** What any package may use. */
  private static final List<String> COMMON =
      List.of("java..", "javax..", "org.jspecify..", ROOT + "internal", ROOT + "text.internal");

  private static final Map<String, String> LIBRARIES =
      Map.ofEntries(
          Map.entry("avro", "org.apache.avro"),
          Map.entry("broker", "kafka org.apache.kafka"),
          Map.entry("clients", "org.apache.kafka.clients org.apache.kafka.common"),
          Map.entry("common", "org.apache.kafka.common"),
          Map.entry("csv", "org.apache.commons.csv"),
          Map.entry("httpserver", "com.sun.net"),
          Map.entry("jackson", "com.fasterxml.jackson"),
          Map.entry("picocli", "picocli"),
          Map.entry("prometheus", "io.micrometer io.prometheus"),
          Map.entry("protobuf", "com.google.protobuf com.squareup.wire"),
          Map.entry("re2j", "com.google.re2j"),
          Map.entry("rocksdb", "org.rocksdb"),
          Map.entry("slf4j", "org.slf4j"),
          Map.entry("streams", "org.apache.kafka.streams"));

  /** A package, those of ours that it may use, and its libraries. Two dots add subpackages. */
  private static final String ROWS =
      """
      internal                 | |
      text.internal            | |
      state.internal           | |
      count                    | count.. |
      count.internal           | |
      count.internal.stages    | count.internal |
      count.internal.shortcuts | count.internal count.internal.stages |
      sequence                 | sequence.internal state.internal |
      sequence.internal        | |
      drift                    | |
      window                   | |
      schema                   | schema.internal |
      schema.internal          | schema | jackson slf4j avro protobuf common
      input                    | input.. schema.. sequence.internal |
      input.internal           | input schema.. | jackson re2j slf4j
      input.internal.file      | input input.internal schema.. | jackson csv
      report                   | report.internal count sequence | jackson common
      report.internal          | report count sequence | jackson common
      engine.internal          | count count.internal sequence.. drift window state.internal \
                                 input input.internal report.. | slf4j
      streams                  | engine.internal count sequence drift window state.internal \
                                 input input.internal schema report cluster.internal streams.internal \
                               | slf4j clients streams
      streams.internal         | streams input | clients
      cluster.internal         | report | clients streams
      http                     | http.. report.. drift cluster.internal \
                               | slf4j jackson httpserver prometheus clients streams
      http.internal            | report.. count sequence cluster.internal |
      http.internal.metrics    | http.internal report.. count sequence | prometheus common streams
      http.internal.page       | http.internal report.. count sequence cluster.internal | jackson
      notify.internal          | report cluster.internal | slf4j jackson prometheus clients
      service.internal         | notify.internal \
                                 streams.. engine.internal cluster.internal http http.internal \
                                 input schema window drift report.. | slf4j clients streams rocksdb
      scan.internal.source     | input input.internal schema cluster.internal | jackson clients
      scan.internal.discovery  | scan.internal.source input input.internal schema | jackson clients
      scan.internal.checks     | scan.internal.source scan.internal.discovery engine.internal \
                                 state.internal window sequence input input.internal schema report.. \
                               | jackson clients
      scan.internal.findings   | scan.internal.discovery scan.internal.checks input | clients
      scan.internal.report     | scan.internal.source scan.internal.discovery scan.internal.checks \
                                 scan.internal.findings input input.internal report.. sequence | jackson
      scan.internal            | scan.. engine.internal input report | clients
      demo                     | demo.internal | broker
      demo.internal            | | clients
      cli                      | service.internal scan.. demo http http.internal cluster.internal \
                                 streams engine.internal report.. input input.internal schema \
                                 count sequence drift window notify.internal | picocli slf4j clients
      """;

  static Stream<String> rows() {
    return ROWS.lines();
  }

  @ParameterizedTest
  @MethodSource("rows")
  void packageUsesOnlyWhatItIsAllowed(String row) {
    String[] cells = row.split("\\|", -1);
    String[] allowed =
        Stream.of(
                COMMON.stream(),
                words(cells[0] + cells[1]).map(name -> ROOT + name),
                words(cells[2]).map(LIBRARIES::get).flatMap(n -> words(n)).map(n -> n + ".."))
            .flatMap(names -> names)
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(ROOT + cells[0].strip())
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(PRODUCT);
  }

  @Test
  void everyPackageHasARowHereAndInTheContributorsMap() throws IOException {
    Set<String> packages =
        PRODUCT.stream()
            .map(JavaClass::getPackageName)
            .map(name -> name.substring(ROOT.length()))
            .collect(Collectors.toSet());
    String page = Files.readString(Path.of("docs", "contributing", "README.md"));
    String map = page.substring(page.indexOf("## The map"), page.indexOf("### Other projects"));

    assertThat(rows().map(row -> row.split(" ")[0])).containsExactlyInAnyOrderElementsOf(packages);
    assertThat(Pattern.compile("(?m)^\\| `([a-z.]+)`").matcher(map).results().map(m -> m.group(1)))
        .containsExactlyInAnyOrderElementsOf(packages);
  }

  @Test
  void onlyTwoClassesTouchKafkaInternals() {
    classes()
        .that()
        .doNotHaveSimpleName("BeforeCommit")
        .and()
        .doNotHaveSimpleName("SubscribedAssignor")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackage("org.apache.kafka..internals..")
        .check(PRODUCT);
  }

  private static Stream<String> words(String text) {
    return Stream.of(text.split(" ")).filter(word -> !word.isEmpty());
  }
}
