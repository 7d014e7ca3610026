package io.sortwatch.sequence;

import static io.sortwatch.sequence.Accounts.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoredTrackerTest {
  /** An epoch with a hole and an outlier, the one before, and a value that may be a restart. */
  private static final String HISTORY = "7000..7005 7008 0..30 32..40 5000 41 0";

  private static final byte[] STORED =
      HexFormat.of().parseHex("0e00020052023e0002904eb06d000010020c020050000202000200");

  @Test
  void cleanSeriesTakesAFewBytes() {
    SequenceTracker tracker = new SequenceTracker(0);
    tracker.account(parse("1..1000000"));

    assertThat(tracker.toBytes()).hasSize(9);
  }

  @Test
  void firstStoredFormStillOpens() {
    SequenceTracker original = new SequenceTracker(0);
    original.account(parse(HISTORY));

    assertThat(SequenceTracker.fromBytes(STORED, 0).toBytes()).isEqualTo(original.toBytes());
    assertThat(SequenceTracker.fromBytes(STORED, 0).account(parse("7006 31 1 2")))
        .isEqualTo(SequenceFigures.of(0, 0, 2, 1));
  }

  @Test
  void partThatALaterReleaseAddsIsIgnored() {
    byte[] later = Arrays.copyOf(STORED, STORED.length + 3);
    later[0] |= 16 << 1;

    assertThat(SequenceTracker.fromBytes(later, 0).toBytes()).isEqualTo(STORED);
  }

  @Test
  void endlessNumberAndImpossibleCountAreRefused() {
    for (String hex : List.of("8080808080808080808000", "02000400000000")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> SequenceTracker.fromBytes(HexFormat.of().parseHex(hex), 0))
          .withMessageContaining("damaged");
    }
  }

  @Test
  void truncatedBytesAreRefused() {
    for (int length = 0; length < STORED.length; length++) {
      byte[] truncated = Arrays.copyOf(STORED, length);

      assertThatIllegalArgumentException()
          .isThrownBy(() -> SequenceTracker.fromBytes(truncated, 0))
          .withMessageContaining("damaged");
    }
  }
}
