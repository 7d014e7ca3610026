package io.sortwatch.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeapBudgetTest {
  @Test
  void shareShrinksOnlyWhileAnotherOfItsOwnBudgetIsOpen() {
    HeapBudget budget = new HeapBudget(1_000);
    HeapBudget.Share share = budget.new Share();
    share.addPacked(600);

    new HeapBudget(1_000).new Share().addPacked(1_000);
    share.reapportion();
    assertThat(share.isPackedOverShare()).isFalse();

    HeapBudget.Share second = budget.new Share();
    share.reapportion();
    assertThat(share.isPackedOverShare()).isTrue();

    second.close();
    share.reapportion();
    assertThat(share.isPackedOverShare()).isFalse();
  }
}
