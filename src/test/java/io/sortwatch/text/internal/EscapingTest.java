package io.sortwatch.text.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EscapingTest {
  @Test
  void markupStaysTextInAPage() {
    assertThat(Escaping.forHtml("<a b=\"&lt;\">")).isEqualTo("&lt;a b=&quot;&amp;lt;&quot;&gt;");
  }

  @Test
  void aQuotationIsCutAndShowsWhatIsInvisible() {
    assertThat(Escaping.quoted("\033" + "x".repeat(80)))
        .isEqualTo("\"\\u001b" + "x".repeat(79) + "...\"");
  }
}
