package io.sortwatch.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.report.Reject;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RejectLogTest {
  @Test
  void oneBadFirstRecordSaysNothingOfTheRest() {
    List<String> warnings = new ArrayList<>();

    new RejectLog("bin", warnings::add)
        .add(1, 1, new Reject("in", 0, 0, Reject.Reason.MISSING, "No field."), 0);

    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith("Records rejected: 1 of the last 1.");
  }

  @Test
  void warnsAtOnceAndThenOnceAMinuteWithTheCount() {
    List<String> warnings = new ArrayList<>();
    RejectLog log = new RejectLog("bin", warnings::add);
    Reject reject = new Reject("in", 0, 7, Reject.Reason.MISSING, "No field \u001b[2J.");

    log.add(10, 10, reject, 0);
    for (int second = 1; second <= 60; second++) {
      log.add(10, 1, reject, second * 1_000L);
    }
    log.add(10, 0, null, 600_000);

    assertThat(warnings).hasSize(2).noneMatch(warning -> warning.contains("\u001b"));
    assertThat(warnings.get(0))
        .contains("10 of the last 10", "Offset 7 of in-0 is missing: No field");
    assertThat(warnings.get(1)).contains("60 of the last 600");
  }
}
