package io.sortwatch.drift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sortwatch.Tries;
import io.sortwatch.drift.Drift.Change;
import io.sortwatch.drift.Drift.Rule;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DriftTest {
  private static final AlertRules BOTH = AlertRules.defaults().withAbove(2);
  private static final AlertRules NEITHER = AlertRules.defaults().withSensitivity(Sensitivity.OFF);

  @Test
  void theThresholdFiresAtOnceAndResolvesOnlyWellBelow() {
    Watched series =
        new Watched(NEITHER.withAbove(1)).levels(1, 1.1, 0.9, 0.9, 1.2, 0.5, 0.9, 0.8, 0.7, 0.99);

    assertThat(series.fired()).containsExactly(2);
    assertThat(series.resolved()).containsExactly(9);
    assertThat(series.changes())
        .containsExactly(
            new Change(Rule.THRESHOLD, true, 1.1, 1), new Change(Rule.THRESHOLD, false, 0.7, 1));
  }

  @Test
  void aThresholdOfZeroFiresOnAnyInversion() {
    Watched series = new Watched(NEITHER.withAbove(0)).levels(0, 0.001, 0, 0);

    assertThat(series.fired()).containsExactly(2);
    assertThat(series.resolved()).containsExactly(4);
  }

  @Test
  void expiryResolvesWhateverFiresOnce() {
    Drift drift = bothFiring();

    assertThat(drift.expire())
        .containsExactly(
            new Change(Rule.DRIFT, false, 3, 1), new Change(Rule.THRESHOLD, false, 3, 2));
    assertThat(drift.expire()).isEmpty();
  }

  @Test
  void aRuleSwitchedOffResolvesEvenOnASmallWindow() {
    assertThat(bothFiring().observe(NEITHER, 3, 1))
        .containsExactly(
            new Change(Rule.DRIFT, false, 1, 1), new Change(Rule.THRESHOLD, false, 1, 2));
  }

  @Test
  void aSeriesThatWasNeverJudgedTakesOneByte() {
    assertThat(new Watched(BOTH).window(49, 20).drift().toBytes()).containsExactly(0);
  }

  @Test
  void theStoredFormIsAsDrawn() {
    String learning = "08 0e 00 01 447a0000 3f800000 476a6000";
    String traffic = " 40dd0c55 7fc00000 3f000000 3f000000 3e800000 3e800000 00000000";
    String baseline = " 0007 3f800000 00000000 3f800000 3f99999a 00000000" + traffic;
    String watching = "08 39 01" + baseline + " 00000000 0000";
    String firing =
        "0e 4000000000000000 00 4008000000000000 3d 02" + baseline + " 00000000 0000 40400000";

    assertThat(new Watched().window(1000, 1, 60_000).drift().toBytes()).isEqualTo(hex(learning));
    assertThat(new Watched().steady(8, 1).drift().toBytes()).isEqualTo(hex(watching));
    assertThat(bothFiring().toBytes()).isEqualTo(hex(firing));
  }

  @Test
  void fieldsAndSectionsThatALaterReleaseAddsAreSkipped() {
    String known = " 00 01 447a0000 3f800000 476a6000";

    Drift drift = Drift.fromBytes(hex("98 10" + known + " abcd 01 ef 00"));

    assertThat(drift.toBytes()).isEqualTo(hex("08 0e" + known));
  }

  @Test
  void bytesThatAreCutShortOrTooLongOrOfAnotherKindAreRefused() {
    byte[] whole = bothFiring().toBytes();
    for (int length = 0; length <= whole.length + 1; length++) {
      byte[] bytes = length == whole.length ? hex("08 01 03") : Arrays.copyOf(whole, length);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Drift.fromBytes(bytes))
          .withMessageContaining("damaged");
    }
  }

  @Property(seed = "4", tries = 200)
  void alertsAlternateAndStoringChangesNoVerdict(@ForAll long seed) {
    Random random = new Random(seed);
    Drift kept = new Drift();
    Drift stored = new Drift();
    Set<Rule> firing = EnumSet.noneOf(Rule.class);
    AlertRules rules = BOTH;
    double level = 1;
    boolean changed = false;
    for (int i = 0; i < 600; i++) {
      if (random.nextInt(20) == 0) {
        level = random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextDouble(-7, 7));
      }
      if (random.nextInt(100) == 0) {
        rules = (random.nextBoolean() ? BOTH : NEITHER);
        rules = rules.withSensitivity(Sensitivity.values()[random.nextInt(4)]);
      }
      long n = (long) Math.pow(10, random.nextDouble(1, 7));
      double invPerN = level * random.nextDouble(0.5, 1.5);
      long spanMs = random.nextInt(4) == 0 ? 0 : (long) Math.pow(10, random.nextDouble(9));

      List<Change> changes = kept.observe(rules, n, invPerN, spanMs);
      stored = Drift.fromBytes(stored.toBytes());

      assertThat(stored.observe(rules, n, invPerN, spanMs)).isEqualTo(changes);
      changed |= !changes.isEmpty();
      for (Change change : changes) {
        assertThat(change.firing() ? firing.add(change.rule()) : firing.remove(change.rule()))
            .isTrue();
        assertThat(change.baseline()).isFinite().isNotNegative();
      }
      for (Rule rule : Rule.values()) {
        assertThat(stored.firing(rule)).isEqualTo(firing.contains(rule));
      }
    }
    Tries.atLeast(50, "an alert fired", changed);
  }

  @Test
  void aBadSettingIsRefusedByTheNameOfItsOption() {
    for (double level : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> BOTH.withAbove(level))
          .withMessageStartingWith("--alert-above");
    }
    for (double share : new double[] {-0.1, 1.5, Double.NaN}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> BOTH.withStaleAbove(share))
          .withMessageStartingWith("--alert-stale-above");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BOTH.withMinValues(0))
        .withMessageStartingWith("--alert-min-values");
  }

  @Test
  void theStaleThresholdIsPartOfTheRulesAndOutlastsOtherSettings() {
    AlertRules rules = AlertRules.defaults().withStaleAbove(0.01).withAbove(2).withMinValues(50);

    assertThat(rules.withSensitivity(Sensitivity.LOW).staleAbove()).hasValue(0.01);
    assertThat(rules).isEqualTo(BOTH.withStaleAbove(0.01)).isNotEqualTo(BOTH);
    assertThat(rules).hasSameHashCodeAs(BOTH.withStaleAbove(0.01));
    assertThat(rules.toString()).contains("staleAbove=0.01");
  }

  private static Drift bothFiring() {
    return new Watched(BOTH).steady(8, 1).steady(3, 3).drift();
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }
}
