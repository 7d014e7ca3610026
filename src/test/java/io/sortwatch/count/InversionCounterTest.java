package io.sortwatch.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InversionCounterTest {
  private final List<long[]> lists = new ArrayList<>();

  /** Keeps each list, and sorts it as it counts. The contract allows both. */
  private final InversionCounter custom =
      InversionCounter.paper(
          list -> {
            lists.add(list);
            long inversions = BruteForce.inversions(list);
            Arrays.sort(list);
            return inversions;
          });

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 2000})
  void aRoutineMayChangeAndKeepItsLists(int n) {
    long[] values = Shapes.generate("random64", n, new SplittableRandom(1));
    long[] before = values.clone();

    assertThat(Inversions.count(values, custom)).isEqualTo(BruteForce.inversions(before));
    assertThat(values).isEqualTo(before);
    assertThat(lists).hasSizeGreaterThanOrEqualTo(n < 2000 ? 0 : 1);
    assertThat(lists).allMatch(list -> list.length >= 2);
    assertThat(lists.stream().flatMapToLong(Arrays::stream).toArray()).isSorted();
  }

  @ParameterizedTest
  @ValueSource(strings = {"jitter3", "jitter30", "jitter300", "stragglers100"})
  void noListIsLongerThanTheContractSays(String workload) {
    long[] values = Shapes.generate(workload, 5000, new SplittableRandom(2));

    Measures measures = Measures.of(values, custom);

    assertThat(measures).isEqualTo(Measures.of(values));
    double longest = 2 + 4 * measures.invPerN() * measures.invPerN();
    assertThat(lists).isNotEmpty().allMatch(list -> list.length <= longest);
  }

  @Test
  void thePaperDoesNotSkipSortedInput() {
    assertThat(Measures.of(new long[] {1, 2}, custom).inversions()).isZero();
    assertThat(lists).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(longs = {-1, 2})
  void anImpossibleAnswerIsRefused(long answer) {
    assertThatIllegalStateException()
        .isThrownBy(() -> InversionCounter.paper(list -> answer).count(new long[] {2, 1}))
        .withMessageContaining("returned " + answer + " for a list of 2 values");
  }
}
