package io.sortwatch.streams;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.input.Selection;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.sequence.SequenceFigures;
import io.sortwatch.window.Windowing;
import java.util.List;
import java.util.OptionalLong;
import org.apache.kafka.streams.StreamsBuilder;
import org.junit.jupiter.api.Test;

/** Sequence numbers and worst offsets, as the topology publishes them. */
class SequenceTest {
  private static final Settings SETTINGS = Settings.of(Windowing.tumbling(ofSeconds(60)));

  @Test
  void restartAndResentBatchAreToldApart() {
    try (Rig rig = new Rig(SETTINGS.withSequence())) {
      rig.send(0, "a", "[100,101,102,0,1,2]").send(0, "b", "[11,12,13,11,12,13]").idle(60_000);

      assertThat(rig.published(DetailedResult.class))
          .map(DetailedResult::sequence)
          .containsExactly(SequenceFigures.of(0, 0, 0, 1), SequenceFigures.of(3, 0, 0, 0));
    }
  }

  @Test
  void numberThatComesAWindowLateFillsItsHoleAfterARestart() {
    try (Rig rig = new Rig(SETTINGS.withSequence())) {
      rig.send(1_000, "k", "1").send(2_000, "k", "2").send(3_000, "k", "5");
      rig.send(61_000, "k", "3").commit().crash().send(62_000, "k", "6").idle(60_000);

      assertThat(rig.published(DetailedResult.class))
          .map(DetailedResult::sequence)
          .containsExactly(SequenceFigures.of(0, 2, 0, 0), SequenceFigures.of(0, 0, 1, 0));
    }
  }

  @Test
  void counterThatWrapsLosesNothingAndPointsAtItsWorstRecord() {
    try (Rig rig = new Rig(Selection.defaults().withWrapBits(8), SETTINGS.withSequence())) {
      for (String value : "253 255 0 254 1 3 2".split(" ")) {
        rig.send(0, "k", value).commit().crash();
      }

      assertThat(rig.idle(60_000).published(DetailedResult.class))
          .map(DetailedResult::sequence, DetailedResult::worstOffset)
          .containsExactly(tuple(SequenceFigures.NONE, OptionalLong.of(3)));
    }
  }

  @Test
  void switchingItOffAndOnAgainReportsNoLossForTheTimeBetween() {
    try (Rig rig = new Rig(SETTINGS.withSequence())) {
      rig.send(0, "k", "1").idle(60_000).commit().restart(Selection.defaults(), SETTINGS);
      rig.send(0, "k", "2").idle(60_000).commit();
      rig.restart(Selection.defaults(), SETTINGS.withSequence()).send(0, "k", "3").idle(60_000);

      assertThat(rig.published(DetailedResult.class))
          .map(DetailedResult::sequence)
          .containsExactly(SequenceFigures.NONE, null, SequenceFigures.NONE);
    }
  }

  @Test
  void instantsAndHoppingWindowsAreRefusedByName() {
    try (Rig rig = new Rig(SETTINGS.withSequence())) {
      assertThat(rig.send(0, "k", "2026-01-01T00:00:00Z").rejects())
          .singleElement()
          .matches(reject -> reject.detail().contains("--sequence"));
    }
    Selection times = Selection.defaults().withValue("timestamp");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Sortwatch.watch(
                    new StreamsBuilder(), List.of("in"), times, SETTINGS.withSequence()))
        .withMessageContaining("--sequence");
    assertThatIllegalArgumentException()
        .isThrownBy(Settings.of(Windowing.hopping(ofSeconds(2), ofSeconds(1)))::withSequence)
        .withMessageContainingAll("--sequence", "--advance");
  }
}
