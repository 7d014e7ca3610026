package io.sortwatch.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.count.Measures;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Result;
import org.junit.jupiter.api.Test;

class TotalsTest {
  @Test
  void resultWithNoStaleCountDoesNotLowerTheShare() {
    Measures measures = Measures.of(new long[] {2, 1, 3, 4});
    DetailedResult old =
        DetailedResult.of(
            new Result("t", 0, null, 0, 1, 0, Result.ClosedBy.TIME, 0, 3, null, measures, null));
    Totals totals = Totals.of(old).plus(Totals.of(old.withStale(2)));
    assertThat(totals).isEqualTo(new Totals(8, 2, 2, 4));
    assertThat(totals.invPerN()).isEqualTo(0.25);
    assertThat(totals.staleShare()).isEqualTo(0.5);
  }

  @Test
  void sumsDoNotOverflow() {
    Totals large = Totals.of(1, Long.MAX_VALUE - 1, 0);
    assertThat(large.plus(large)).isEqualTo(Totals.of(2, Long.MAX_VALUE, 0));
  }

  @Test
  void ratiosOfNoValuesAreZero() {
    assertThat(Totals.NONE.invPerN()).isZero();
    assertThat(Totals.NONE.staleShare()).isZero();
  }
}
