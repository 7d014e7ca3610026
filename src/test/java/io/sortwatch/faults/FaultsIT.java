package io.sortwatch.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.sortwatch.TestBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Each kind of fault once. docs/contributing/faults.md says how to choose other runs. */
@Tag("long")
class FaultsIT {
  private static final long SEED = Long.getLong("faults.seed", 1);
  private static final List<Fault> KINDS =
      System.getProperty("faults.only") == null
          ? List.of(Fault.values())
          : Arrays.stream(System.getProperty("faults.only").split(","))
              .map(Fault::valueOf)
              .toList();
  private static final int COUNT = Integer.getInteger("faults.count", KINDS.size());
  private static final long RECORDS = Long.getLong("faults.records", 0);
  private static final int BROKERS = Integer.getInteger("faults.brokers", 1);

  @Test
  @Timeout(value = 60, unit = TimeUnit.MINUTES)
  void everyWindowIsPublishedExactlyOnce() throws Exception {
    Random random = new Random(SEED);
    List<Fault> faults = new ArrayList<>();
    while (faults.size() < COUNT) {
      List<Fault> round = new ArrayList<>(KINDS);
      Collections.shuffle(round, random);
      faults.addAll(round);
    }
    try (Harness harness = new Harness(SEED, BROKERS, RECORDS > 0 ? 10_000 : 4_000, List.of())) {
      List<Audit> audits = harness.run(faults.subList(0, COUNT), RECORDS);

      audits.forEach(
          audit -> System.out.println("Seed " + SEED + ", " + COUNT + " faults, " + audit));
      audits.forEach(Audit::assertExactlyOnce);
      audits.get(0).assertFaultsAndTrafficWereHard();
    }
  }

  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  void harnessFailsWithoutTheWriteBeforeCommit() throws Exception {
    try (Harness harness = new Harness(SEED, 1, 4_000, List.of(withoutTheWrite()))) {
      Audit audit = harness.run(List.of(Fault.KILL_BETWEEN_COMMITS), 0).get(0);

      System.out.println("Without the write before commit: " + audit);
      assertThat(audit.results.lost + audit.results.wrong).isPositive();
      assertThatExceptionOfType(AssertionError.class).isThrownBy(audit::assertExactlyOnce);
    }
  }

  /** Compiles the product's commit hook with its one working line taken out. */
  private static Path withoutTheWrite() throws IOException {
    String source =
        Files.readString(Path.of("src/main/java/io/sortwatch/streams/BeforeCommit.java"));
    assertThat(source).containsOnlyOnce("action.run();");
    Path folder = TestBroker.scratch();
    Path file =
        Files.writeString(folder.resolve("BeforeCommit.java"), source.replace("action.run();", ""));
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null, null, null, "-proc:none", "-cp", classPath, "-d", folder + "", file + ""))
        .isZero();
    return folder;
  }
}
