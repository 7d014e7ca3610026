package io.sortwatch;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data flows one way, and the library needs nothing that only the command line brings. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.sortwatch");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          input    | schema                | com.fasterxml.jackson org.apache.commons.csv com.google.re2j org.slf4j
          schema   | ''                    | com.fasterxml.jackson org.slf4j org.apache.avro \
                                             com.google.protobuf com.squareup.wire org.apache.kafka.common
          window   | ''                    | ''
          count    | ''                    | ''
          drift    | ''                    | ''
          sequence | ''                    | ''
          state    | ''                    | ''
          report   | count sequence        | com.fasterxml.jackson org.apache.kafka.common
          engine   | input window count drift report sequence state | org.slf4j
          streams  | input schema window count drift report sequence state engine | org.slf4j org.apache.kafka.streams \
                                             org.apache.kafka.clients org.apache.kafka.common
          http     | report count sequence | org.slf4j org.apache.kafka io.micrometer \
                                             io.prometheus com.sun.net com.fasterxml.jackson
          scan     | input schema window count drift report sequence state engine | com.fasterxml.jackson \
                                             org.apache.kafka.clients org.apache.kafka.common
          demo     | ''                    | org.apache.kafka kafka
          """)
  void packageUsesOnlyWhatItIsAllowed(String name, String ours, String theirs) {
    String[] allowed =
        Stream.concat(
                words(name + " " + ours).map(word -> "io.sortwatch." + word),
                words("java javax org.jspecify " + theirs))
            .map(root -> root + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("io.sortwatch." + name + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(PRODUCT);
  }

  @Test
  void onlyOneClassTouchesKafkaInternals() {
    classes()
        .that()
        .doNotHaveSimpleName("BeforeCommit")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackage("org.apache.kafka..internals..")
        .check(PRODUCT);
  }

  private static Stream<String> words(String text) {
    return Arrays.stream(text.strip().split("\\s+"));
  }
}
