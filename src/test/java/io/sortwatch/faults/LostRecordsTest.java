package io.sortwatch.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LostRecordsTest {
  @Test
  void givesTheOrderOfArrivalThoughCutsOverlap() {
    Random random = new Random(1);
    LostRecords lost = new LostRecords();
    List<InputRecord> log = new ArrayList<>();
    List<InputRecord> arrived = new ArrayList<>();
    for (int timeMs = 0; timeMs < 500; timeMs++) {
      if (timeMs % 7 == 6) {
        List<InputRecord> tail = log.subList(random.nextInt(log.size()), log.size());
        lost.add(tail);
        tail.clear();
      }
      InputRecord record = new InputRecord(log.size(), timeMs, null, null);
      log.add(record);
      arrived.add(record);
    }

    assertThat(lost.count()).isEqualTo(arrived.size() - log.size());
    List<InputRecord> replayed = new ArrayList<>();
    log.forEach(record -> lost.replay(record, replayed::add));
    assertThat(replayed).isEqualTo(arrived);
  }
}
